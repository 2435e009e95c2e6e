const CHUNK_BYTES = 64 * 1024;

export function* chunksOf(bytes) {
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
}

export function pushChunks(parser, bytes) {
  for (const chunk of chunksOf(bytes)) parser.write(chunk);
  return parser.end();
}
