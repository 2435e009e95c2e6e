// What a grammar means, worked out the slow way: every short sentence with the nodes it yields.
// `meaningOfEbnf` follows docs/pbnf.md and knows nothing of lowering; `meaningOfBnf` follows the
// model. A reading is { text, items }, and an item is { field, node }.

const MAX_LENGTH = 4;
const NOTHING = { text: '', items: [] };

function unique(readings) {
  return [...new Map(readings.map((reading) => [JSON.stringify(reading), reading])).values()];
}

function concatenate(parts) {
  const join = (heads, tails) =>
    heads.flatMap((head) =>
      tails
        .filter((tail) => head.text.length + tail.text.length <= MAX_LENGTH)
        .map((tail) => ({ text: head.text + tail.text, items: [...head.items, ...tail.items] })),
    );
  return parts.reduce((heads, tails) => unique(join(heads, tails)), [NOTHING]);
}

function readToken(text, leaf) {
  return [{ text, items: leaf === undefined ? [] : [{ node: { type: leaf, text } }] }];
}

function inField(readings, field) {
  if (field === undefined) return readings;
  return readings.map(({ text, items }) => ({
    text,
    items: items.map(({ node }) => ({ field, node })),
  }));
}

function makeNode(readings, type, form) {
  return readings.map(({ text, items }) => {
    const contents = {
      leaf: { text },
      children: { children: items.map(({ node }) => node) },
      fields: { fields: items.filter(({ field }) => field) },
    };
    return { text, items: [{ node: { type, ...contents[form] } }] };
  });
}

/** Applies `step` until no rule gains a reading. */
function solve(ruleCount, step) {
  const known = Array.from({ length: ruleCount }, () => []);
  for (let grew = true; grew;) {
    grew = false;
    for (let rule = ruleCount - 1; rule >= 0; rule--) {
      const readings = unique(step(rule, known));
      grew ||= readings.length > known[rule].length;
      known[rule] = readings;
    }
  }
  return known;
}

/** The readings of each rule. */
export function meaningOfBnf({ rules, productions, tokens }) {
  return solve(rules.length, (id, known) =>
    productions
      .filter(({ rule }) => rule === id)
      .flatMap(({ uses, node }) => {
        const parts = uses.map((use) => {
          if (use.kind === 'rule') return inField(known[use.rule], use.field);
          return inField(readToken(tokens[use.token].matches[0]?.text ?? '', use.leaf), use.field);
        });
        return node ? makeNode(concatenate(parts), node.type, node.form) : concatenate(parts);
      }),
  );
}

/** The same for the rules that random-grammar.js makes. */
export function meaningOfEbnf(rules) {
  const hasLabels = ({ elements }) =>
    elements.some(
      ({ label, group }) => label || group?.some((each) => !each.node && hasLabels(each)),
    );
  const isBare = ({ token, group }) =>
    token !== undefined ||
    group?.every(({ node, elements }) => node || (elements.length < 2 && elements.every(isBare)));

  // A rule that is never reached may be cyclic, and have no end of readings.
  const rulesIn = ({ elements }) =>
    elements.flatMap(({ rule, group }) => group?.flatMap(rulesIn) ?? rule ?? []);
  const reached = new Set([0]);
  for (const id of reached)
    for (const rule of rules[id].alternatives.flatMap(rulesIn)) reached.add(rule);

  return solve(rules.length, (id, known) => {
    if (!reached.has(id)) return [];

    function readAlternative(alternative, forcesLeaf, isLeaf) {
      const { elements, node } = alternative;
      const readings = concatenate(elements.map((each) => readElement(each, forcesLeaf && !node)));
      if (!node) return readings;
      return makeNode(
        readings,
        node,
        isLeaf ? 'leaf' : hasLabels(alternative) ? 'fields' : 'children',
      );
    }

    function readElement(element, inherited) {
      const { token, quoted, rule, group, label, repeat } = element;
      const forcesLeaf = label ? isBare(element) : inherited;
      let once = known[rule];
      if (token) once = readToken(token, quoted || forcesLeaf ? token : undefined);
      if (group) once = group.flatMap((each) => readAlternative(each, forcesLeaf, false));
      once = inField(once, label);
      let all = once;
      for (let i = 1; i < MAX_LENGTH && (repeat === '*' || repeat === '+'); i++) {
        all = concatenate([all, [NOTHING, ...once]]);
      }
      return repeat === '*' || repeat === '?' ? [NOTHING, ...all] : all;
    }

    return rules[id].alternatives.flatMap((each) => readAlternative(each, false, rules[id].isLeaf));
  });
}
