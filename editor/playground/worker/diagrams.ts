import type { Analysis } from '../../../generator/model/analysis.js';
import { drawRules } from '../../../generator/report/definitions.js';
import type { Diagram } from '../protocol.js';

/** In characters of SVG. Laying out more in one go would stall the page. */
const MAX_DIAGRAM_LENGTH = 200_000;

export function diagramsOf(analysis: Analysis): Diagram[] {
  return drawRules(analysis).map(({ rule: { name }, title, picture }) => ({
    name: name.text,
    title,
    svg: picture.text.length > MAX_DIAGRAM_LENGTH ? undefined : picture.text,
    span: analysis.syntax.files.isImported(name.span.start) ? undefined : name.span,
  }));
}
