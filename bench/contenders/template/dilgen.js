import * as template from '../../dist/template.js';

export const recognize = { perform: (text) => template.recognize(text) };
