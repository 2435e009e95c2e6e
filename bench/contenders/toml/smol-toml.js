import { parse } from 'smol-toml';

export const values = { perform: (text) => parse(text) };
