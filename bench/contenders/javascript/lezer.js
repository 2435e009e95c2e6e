import { parser } from '@lezer/javascript';
import { treeBy } from '../lezer.js';

export const tree = treeBy(parser);
