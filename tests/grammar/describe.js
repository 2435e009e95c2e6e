// Text forms of a lowered grammar and of diagnostics, for case files.

export function describeGrammar(grammar) {
  const lines = [];
  const { tokens, rules, productions, nodeTypes, rootTypes, goals } = grammar;
  for (const token of tokens.slice(2)) lines.push(describeToken(token, grammar));
  lines.push(...describeDirectives(grammar));
  const names = ruleNames(rules);
  for (const { rule, uses, precedence, node } of productions) {
    const words = [names[rule], ':', ...uses.map((use) => describeUse(use, tokens, names))];
    if (precedence) words.push(`%prec ${precedence.level}`);
    if (node) words.push(`= ${node.type}`);
    lines.push(words.join(' '));
  }
  for (const type of nodeTypes) lines.push(describeType(type));
  lines.push(`root ${rootTypes.join(' | ')}`);
  for (const goal of goals.slice(1))
    lines.push(`root of ${goal.name} ${goal.rootTypes.join(' | ')}`);
  return lines;
}

function describeDirectives({ tokens, modes, endModes, endToken, layout, insertion, glr }) {
  const spell = (...ids) => ids.map((id) => tokens[id].display).join(' ');
  return [
    ...endModes.map((mode) => `may end in ${modes[mode]}`),
    endToken !== undefined && `end ${spell(endToken)}`,
    layout && `indent ${spell(layout.newline, layout.indent, layout.dedent)}`,
    ...(layout?.brackets ?? []).map((pair) => `brackets ${spell(...pair)}`),
    insertion &&
      `insert ${spell(insertion.token)} before [${spell(...insertion.before)}] after [${spell(...insertion.after)}]`,
    glr && 'glr',
  ].filter(Boolean);
}

/** Helpers that are spelt alike get numbers. */
function ruleNames(rules) {
  const seen = new Map();
  return rules.map(({ display, carriesFields, noBreak }) => {
    const count = (seen.get(display) ?? 0) + 1;
    seen.set(display, count);
    const trait = carriesFields ? '{fields}' : noBreak ? '{noBreak}' : '';
    return display + (count > 1 ? `~${count}` : '') + trait;
  });
}

function describeToken(token, { modes }) {
  const words = ['token', token.display];
  if (![token.name, `'${token.name}'`].includes(token.display))
    words.push(`named ${JSON.stringify(token.name)}`);
  if (token.matches.length === 0) words.push('unscanned');
  if (token.label) words.push(`label ${JSON.stringify(token.label)}`);
  if (token.counted) {
    const { group, radix, pieceSize } = token.counted;
    words.push(`counted by ${group} base ${radix} pieces ${pieceSize ?? 'none'}`);
  }
  if (token.skip) words.push('skip');
  if (token.contextual) words.push('contextual');
  if (token.precedence) words.push(token.precedence.associativity, token.precedence.level);
  if (modes.length > 1) words.push(`in ${token.modes.map((mode) => modes[mode]).join(',')}`);
  return [...words, ...describeChanges(token, modes)].join(' ');
}

/** Names the modes only where the changes differ by mode. */
function describeChanges({ modes: own, modeChanges }, modes) {
  const spell = ({ kind, mode }) => (kind === 'pop' ? kind : `${kind} ${modes[mode]}`);
  const texts = own.map((mode) => modeChanges[mode].map(spell).join(', '));
  if (new Set(texts).size === 1) return texts[0] ? [texts[0]] : [];
  return texts.map((text, i) => `[${modes[own[i]]}: ${text || 'stay'}]`);
}

function describeUse(use, tokens, names) {
  const field = use.field === undefined ? '' : `${use.field}:`;
  if (use.kind === 'rule') return field + names[use.rule];
  return field + tokens[use.token].display + (use.leaf === undefined ? '' : `=${use.leaf}`);
}

function describeType({ name, leaf, fields, children }) {
  const union = (types) => types.join('|');
  const marks = { one: '', optional: '?', many: '*' };
  const forms = leaf ? ['leaf'] : [];
  if (fields) {
    forms.push(
      `{ ${fields.map((f) => `${f.name}${marks[f.count]}: ${union(f.types)}`).join(', ')} }`,
    );
  }
  if (children?.places) forms.push(`[${children.places.map(union).join(', ')}]`);
  else if (children) forms.push(`(${union(children.types)})*`);
  return `node ${name} ${forms.join(' or ')}`;
}

export function describeDiagnostics(diagnostics, source, files = []) {
  const place = ({ start, end }) => {
    const file = files.slice(1).findLast((each) => each.start <= start);
    const lines = source.slice(file?.start ?? 0, start).split('\n');
    return `${file ? `${file.name}:` : ''}${lines.length}:${lines.at(-1).length + 1} «${source.slice(start, end)}»`;
  };
  return diagnostics.flatMap(({ severity, message, span, notes = [] }) => [
    `${place(span)} ${severity}: ${message}`,
    ...notes.map((note) => `  ${note.span ? `${place(note.span)} ` : ''}note: ${note.message}`),
  ]);
}
