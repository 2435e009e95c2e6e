// Tells which tool some files are for. Jison's projects often use Bison's `.y` and `.l`.

import type { SourceFile } from '../log.js';
import type { Tool } from '../model.js';

const SIGNS: Record<Tool, readonly RegExp[]> = {
  jison: [
    /^\s*%(ebnf|options)\b/m,
    /^\s*%[{]?\s*var\s|\bfunction\s*\w*\(/m,
    /\bthis\.(begin|pushState|popState)\(/,
    /\breturn\s*\(?('\w{2,}'|"\w+"|yytext\s*[;}\n])/,
    /\byy\.\w/,
    /\$\$\s*=\s*(\[|\{|new\s|yytext\b)/,
    /[ \t]->[ \t]/,
    /\breturn\s+\$\d/,
  ],
  bison: [
    /^\s*#\s*(include|define)\b/m,
    /^\s*%(union|define|code|skeleton|require|language|glr-parser|expect)\b/m,
    /^\s*%option\b/m,
    /^\s*%(token|type)\s*</m,
    /%empty\b/,
    /\b(yylval|yyerror|yyerrok|yywrap|printf)\b/,
    /\bBEGIN\b\s*\(?\w+\)?\s*;/,
    /\breturn\s*\(?\s*([A-Z_]{2,}\b|yytext\[0\]|\*yytext)/,
  ],
};

export function isScannerFile({ name }: SourceFile): boolean {
  return /\.(l|ll|lpp|l\+\+|lxx|lex|flex|jisonlex)$/i.test(name);
}

export function detectTool(files: readonly SourceFile[]): Tool {
  const text = files.map((file) => file.text).join('\n');
  if (files.some(({ name }) => /\.jison(lex)?$/i.test(name)) || /^\s*%lex\s/m.test(text))
    return 'jison';
  const score = (tool: Tool): number => SIGNS[tool].filter((sign) => sign.test(text)).length;
  return score('jison') > score('bison') ? 'jison' : 'bison';
}
