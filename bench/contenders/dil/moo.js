import moo from 'moo';

const KEYWORDS = 'bool else false func if int new null return struct true while'.split(' ');
const OPERATORS = '|| && == != <= >= < > + - * / % ! = . , : ; ( ) [ ] { }'.split(' ');

const ownTypes = (texts) => Object.fromEntries(texts.map((text) => [text, text]));

const lexer = moo.compile({
  // moo cannot skip, so one token takes a whole run of space and comments.
  skipped: { match: /(?:[ \t\r\n\f\v]+|\/\/[^\r\n]*|\/\*[^]*?\*\/)+/, lineBreaks: true },
  Name: { match: /[A-Za-z_]\w*/, type: moo.keywords(ownTypes(KEYWORDS)) },
  Number: /(?:\d+\.?|\.\d)\d*(?:[eE][+-]\d)?\w*/,
  ...ownTypes(OPERATORS),
});

export const tokens = {
  perform(input) {
    let hash = 0;
    lexer.reset(input);
    for (let token = lexer.next(); token !== undefined; token = lexer.next()) {
      const { type, text, offset } = token;
      if (type !== 'skipped') hash = (Math.imul(hash, 31) + type.length + text.length + offset) | 0;
    }
    return hash;
  },
};
