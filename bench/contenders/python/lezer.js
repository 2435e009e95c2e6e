import { parser } from '@lezer/python';
import { treeBy } from '../lezer.js';

export const tree = treeBy(parser);
