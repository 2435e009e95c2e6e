// JSON to values by embedded actions, Chevrotain's fastest form. The alternatives are made once.

import { EmbeddedActionsParser, parseWith, tokens } from './chevrotain-tokens.js';
import { setMember, unquote } from './values.js';

class ValueParser extends EmbeddedActionsParser {
  constructor() {
    super(tokens, { maxLookahead: 1, skipValidations: true });
    const constant = (token, value) => () => (this.CONSUME(token), value);
    const alternatives = [
      { ALT: () => unquote(this.CONSUME(tokens.string).image) },
      { ALT: () => Number(this.CONSUME(tokens.number).image) },
      { ALT: () => this.SUBRULE(this.object) },
      { ALT: () => this.SUBRULE(this.array) },
      { ALT: constant(tokens.true, true) },
      { ALT: constant(tokens.false, false) },
      { ALT: constant(tokens.null, null) },
    ];
    this.RULE('value', () => this.OR(alternatives));
    this.RULE('object', () => {
      const object = {};
      this.CONSUME(tokens.openBrace);
      this.MANY_SEP({
        SEP: tokens.comma,
        DEF: () => {
          const key = unquote(this.CONSUME(tokens.string).image);
          this.CONSUME(tokens.colon);
          setMember(object, key, this.SUBRULE(this.value));
        },
      });
      this.CONSUME(tokens.closeBrace);
      return object;
    });
    this.RULE('array', () => {
      const items = [];
      this.CONSUME(tokens.openBracket);
      this.MANY_SEP({ SEP: tokens.comma, DEF: () => items.push(this.SUBRULE(this.value)) });
      this.CONSUME(tokens.closeBracket);
      return items;
    });
    this.performSelfAnalysis();
  }
}

const parser = new ValueParser();

export const values = { perform: (text) => parseWith(parser, text) };
