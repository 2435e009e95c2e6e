// What to tell someone who gets a directive wrong.

import { Speller } from '../../terminal/index.js';

const DIRECTIVES = [
  ...['%skip', '%ignore', '%token', '%fragment', '%contextual', '%label'],
  ...['%mode', '%push', '%pop', '%switch', '%counted', '%end', '%indent', '%brackets', '%insert'],
  ...['%start', '%expect', '%lr', '%glr', '%import', '%replace'],
];

const FROM_OTHER_TOOLS = new Map([
  ['%left', 'write << for left-associative tokens'],
  ['%right', 'write >> for right-associative tokens'],
  ['%nonassoc', "write ^^ for tokens that don't associate"],
  ['%expect-rr', 'write the number of reduce/reduce conflicts second, as in %expect 0 2;'],
  ['%include', "write %import './other.pbnf';"],
  ['%glr-parser', 'write %glr;'],
]);

/** For those whose parts a list of expected tokens would not explain. */
const SAMPLES = new Map([
  ['%push', "%push string Open; or %push string '{' in default;"],
  ['%switch', "%switch value '='; or %switch value '=' in key;"],
  ['%pop', "%pop Close; or %pop '}' in string;"],
  ['%end', '%end End;'],
  ['%indent', '%indent Newline Indent Dedent;'],
  ['%brackets', "%brackets '(' ')' '[' ']';"],
  ['%insert', "%insert Semi before '}' after Name ')';"],
  ['%counted', '%counted Body size; or %counted Body size hex 65536;'],
  ['%label', "%label Name 'identifier';"],
  ['%import', "%import './other.pbnf';"],
  ['%start', '%start statement expression;'],
]);

export function adviseOnUnknown(directive: string): string {
  const meant = new Speller().closest(directive, () => DIRECTIVES.map((text) => ({ text })));
  const all = `the directives are ${DIRECTIVES.slice(0, -1).join(', ')} and ${DIRECTIVES.at(-1)}`;
  return FROM_OTHER_TOOLS.get(directive) ?? (meant ? `did you mean ${meant.text}?` : all);
}

/** A note with a sample, if the directive has one. */
export function usageOf(directive: string): { message: string }[] {
  const sample = SAMPLES.get(directive);
  return sample === undefined ? [] : [{ message: `write it as in ${sample}` }];
}
