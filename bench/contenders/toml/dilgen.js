import { TomlValues } from '../../../grammars/toml-values.js';
import * as toml from '../../dist/toml.js';

export const values = {
  perform: (text) => toml.parse(text, { actions: new TomlValues(toml.reject) }),
};

export const recognize = { perform: (text) => toml.recognize(text) };
