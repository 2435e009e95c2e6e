// One-token mistakes in real text.

/** The text with one token dropped, replaced by another of the text's, or put after another. */
export function slip(text, spans, random) {
  const { start, end } = random.pick(spans);
  const other = random.pick(spans);
  const kind = random.pick(['drop', 'replace', 'insert']);
  const removed = kind === 'insert' ? '' : text.slice(start, end);
  const added = kind === 'drop' ? '' : text.slice(other.start, other.end);
  const spoilt = `${text.slice(0, start)} ${added} ${text.slice(start + removed.length)}`;
  return { kind, start, removed, added, text: spoilt };
}
