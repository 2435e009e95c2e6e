// Actions that make rows of strings of csv.pbnf: `parse(text, { actions: csvRows })`.

export const csvRows = {
  file: ({ records }) => records,
  record: ({ fields }) => fields,
  plain: ({ text }) => text,
  empty: () => '',
  quoted({ text }) {
    const inside = text.slice(1, -1);
    return inside.includes('"') ? inside.replaceAll('""', '"') : inside;
  },
};
