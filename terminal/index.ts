// What the `dilgen` and `dilc` commands share. The files that need Node are imported by name.

export { escapeControls } from './characters.js';
export { decodeStream, decodeText, encodeLike, EncodingError } from './decode.js';
export { renderMessage, styleFor, type Message, type Style, type Subject } from './render.js';
export { SourceText, type Position, type Span } from './source-text.js';
export { Speller, type Spelt } from './speller.js';
export { systemErrorReason } from './system-error.js';
