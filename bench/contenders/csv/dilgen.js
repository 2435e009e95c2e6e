import { csvRows } from '../../../grammars/csv-rows.js';
import { parse } from '../../dist/csv.js';

export const rows = { perform: (text) => parse(text, { actions: csvRows }) };
