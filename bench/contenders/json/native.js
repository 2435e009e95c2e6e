export const values = { perform: (input) => JSON.parse(input) };
