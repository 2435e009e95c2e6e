import { inferSchema, initParser } from 'udsv';

// The parser is made once for a file, as for many files with the same columns.
let parser;

export const rows = {
  perform(text) {
    parser ??= initParser(inferSchema(text, { header: () => [] }));
    return parser.stringArrs(text);
  },
};
