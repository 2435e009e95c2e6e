// What a user tries first, given a parser of sums.pbnf. It returns what each try gave.

module.exports = function tryAll({ parse, reject, walk, find, createLocator, formatError }) {
  const text = 'a = 1;\nb = 2 + 30;';
  const names = [];
  walk(parse(text, { locations: true }), {
    entry: { leave: ({ name, loc }) => names.push(`${name.text}@${loc.start.line}`) },
  });
  let shown;
  try {
    parse(text, { actions: { Int: (node) => (node.text > 9 ? reject(node, 'too big') : node) } });
  } catch (error) {
    shown = formatError(error, text, 'in.txt');
  }
  return JSON.stringify({
    names,
    shown,
    position: createLocator(text)(11),
    found: Array.from(find('? x = 1; y = ; z = 2;'), (match) => match.text),
  });
};
