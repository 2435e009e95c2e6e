// Chevrotain's concrete syntax tree. Its nodes track no positions, which is its fastest setting.

import { CstParser, parseWith, tokens } from './chevrotain-tokens.js';

const LEAVES = ['string', 'number', 'true', 'false', 'null'];

class TreeParser extends CstParser {
  constructor() {
    super(tokens, { maxLookahead: 1, skipValidations: true });
    const alternatives = [
      ...LEAVES.map((name) => tokens[name]).map((token) => ({ ALT: () => this.CONSUME(token) })),
      { ALT: () => this.SUBRULE(this.object) },
      { ALT: () => this.SUBRULE(this.array) },
    ];
    const members = { SEP: tokens.comma, DEF: () => this.SUBRULE(this.member) };
    const items = { SEP: tokens.comma, DEF: () => this.SUBRULE(this.value) };
    this.RULE('value', () => this.OR(alternatives));
    this.RULE('object', () => {
      this.CONSUME(tokens.openBrace);
      this.MANY_SEP(members);
      this.CONSUME(tokens.closeBrace);
    });
    this.RULE('member', () => {
      this.CONSUME(tokens.string);
      this.CONSUME(tokens.colon);
      this.SUBRULE(this.value);
    });
    this.RULE('array', () => {
      this.CONSUME(tokens.openBracket);
      this.MANY_SEP(items);
      this.CONSUME(tokens.closeBracket);
    });
    this.performSelfAnalysis();
  }
}

function outline({ name, children, tokenType, startOffset }) {
  if (tokenType) return LEAVES.includes(tokenType.name) ? [`${tokenType.name} ${startOffset}`] : [];
  const parts = Object.values(children).flat();
  const inner = parts.flatMap(outline);
  return name === 'value' ? inner : [`${name} ${parts[0].startOffset}`, ...inner];
}

const parser = new TreeParser();

export const tree = { perform: (text) => parseWith(parser, text), summarise: outline };
