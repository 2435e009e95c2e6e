import { printTypes } from '../../dist/editor/playground/worker/print-types.js';
import { analyse } from '../../dist/generator/analyse.js';
import { assembleModule } from '../../dist/generator/emit/assemble-module.js';
import { emitModule } from '../../dist/generator/emit/module.js';
import { readRuntime } from '../../dist/generator/emit/read-runtime.js';
import { DOCUMENTED } from './grammars.js';

const unindented = (code) => code.replace(/^ +/gm, '');

// Between them, these have every kind of declaration.
test.each(DOCUMENTED.filter(([, text]) => /^(%start|%counted|>>|list<)/m.test(text)))(
  'the playground prints the types of %s as ts-morph does',
  async (_, text) => {
    const { analysis } = analyse(text);
    const options = { name: 'a.pbnf', runtime: 'dilgen/runtime' };
    const own = assembleModule(analysis, options, { runtime: readRuntime(), printTypes });
    expect(unindented(own)).toBe(unindented(await emitModule(analysis, options)));
  },
);
