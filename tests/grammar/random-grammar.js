// Random EBNF grammars as plain data, and their text. Rule 0 is the goal. A rule uses itself or an
// earlier one only after a token, so that a sentence has finitely many trees.

const RULE_COUNT = 3;

export function randomGrammar(random) {
  const token = () => ({ token: random.pick([...'abc']), quoted: random.below(3) === 0 });

  function alternative(rule, depth, outerCanLabel) {
    const makesNode = random.below(depth === 0 ? 2 : 5) === 0;
    const node = makesNode ? random.pick(['m', 'n']) : undefined;
    const canLabel = makesNode ? random.below(3) > 0 : outerCanLabel;
    const label = () => (canLabel && random.below(2) ? random.pick(['x', 'y']) : undefined);
    if (depth === 0 && random.below(12) === 0) {
      const options = random.several(7, 8, () => ({ ...token(), label: label(), repeat: '?' }));
      return { node, elements: options };
    }
    const elements = random.several(0, 3, () => {
      const common = { label: label(), repeat: random.pick(['', '', '', '?', '*', '+']) };
      const kind = random.below(6);
      if (kind === 0 && rule + 1 < RULE_COUNT) {
        return { ...common, rule: rule + 1 + random.below(RULE_COUNT - rule - 1) };
      }
      if (kind > 2 || depth === 2) return { ...common, ...token() };
      const inner = () => alternative(rule, depth + 1, canLabel && !common.label);
      return { ...common, group: random.several(1, 2, inner) };
    });
    if (random.below(12) === 0) elements.push(token(), { rule: random.below(rule + 1) });
    return { node, elements };
  }

  return Array.from({ length: RULE_COUNT }, (_, rule) => ({
    isLeaf: random.below(8) === 0,
    alternatives: random.several(1, 2, () => alternative(rule, 0, false)),
  }));
}

export function printGrammar(rules) {
  const lines = rules.map(({ isLeaf, alternatives }, id) => {
    return `r${id}${id === 0 ? '$' : ''}${isLeaf ? '!' : ''} : ${printChoice(alternatives)};`;
  });
  return lines.join('\n');
}

function printChoice(alternatives) {
  return alternatives
    .map(({ elements, node }) => elements.map(printElement).join(' ') + (node ? ` = ${node}` : ''))
    .join(' | ');
}

function printElement({ label, token, quoted, rule, group, repeat = '' }) {
  let operand = `r${rule}`;
  if (token) operand = quoted ? `"${token}"` : `'${token}'`;
  if (group) operand = `(${printChoice(group)})`;
  return `${label ? `${label}:` : ''}${operand}${repeat}`;
}
