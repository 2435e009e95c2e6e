import * as c11 from '../../dist/c11.js';
import { trackTypedefs } from '../../../grammars/c11-typedefs.js';

export const recognize = { perform: (input) => c11.recognize(input) };

export const tree = { perform: (input) => c11.parse(input, trackTypedefs()) };
