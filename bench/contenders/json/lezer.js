import { parser } from '../../dist/json-lezer.js';

const strictParser = parser.configure({ strict: true });

function outline(root) {
  const lines = [];
  for (const cursor = root.cursor(); cursor.next();) {
    lines.push(`${cursor.name.toLowerCase()} ${cursor.from}`);
  }
  return lines;
}

export const tree = { perform: (text) => strictParser.parse(text), summarise: outline };
