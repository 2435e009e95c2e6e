// Each thread takes its objects from a zeroed chunk of its own. Nothing is ever freed.

import { INT_SIZE } from '../ir/sizes.js';
import { fail } from './failures.js';
import type { Library } from './library.js';
import { NEW_ARRAY, REFILL } from './symbols.js';

const ALLOCATE = 'dil.allocate';
const NEW_ARRAY_SLOWLY = 'dil.new_array_slowly';

const NEXT = 0;
const END = 8;
const CHUNK_SIZE = 1 << 20;
const LONGEST_ARRAY_IN_CHUNK = CHUNK_SIZE / 16 / INT_SIZE;

export function defineAllocation(library: Library): void {
  library.define(NEW_ARRAY, (r) => {
    const [length, line] = [r.param('int'), r.param('int')];
    const goSlowly = (): void => r.tailCall(NEW_ARRAY_SLOWLY, length, line);
    r.when(length, '>', LONGEST_ARRAY_IN_CHUNK, goSlowly);
    // With the length, an even number of ints, so that the next object is aligned.
    const ints = r.compute('and', r.compute('add', length, 2), -2);
    const size = r.compute('multiply', ints, INT_SIZE);
    const heap = r.heap();
    const array = r.load('pointer', heap, NEXT);
    const end = r.advance(array, size);
    r.when(end, '>', r.load('pointer', heap, END), goSlowly);
    r.store('pointer', heap, NEXT, end);
    r.store('int', array, 0, length);
    r.return(array);
  });

  library.define(NEW_ARRAY_SLOWLY, (r) => {
    const [length, line] = [r.param('int'), r.param('int')];
    r.when(length, '<=', LONGEST_ARRAY_IN_CHUNK, () => {
      r.call(REFILL, [0, line]);
      r.tailCall(NEW_ARRAY, length, line);
    });
    const array = r.call(ALLOCATE, [r.compute('add', length, 1), INT_SIZE, line], 'pointer');
    r.store('int', array, 0, length);
    r.return(array);
  });

  library.define(REFILL, (r) => {
    const [needed, line] = [r.param('int'), r.param('int')];
    const size = r.compute('add', needed, CHUNK_SIZE);
    const chunk = r.call(ALLOCATE, [size, 1, line], 'pointer');
    const heap = r.heap();
    r.store('pointer', heap, NEXT, chunk);
    r.store('pointer', heap, END, r.advance(chunk, size));
  });

  library.define(ALLOCATE, (r) => {
    const [count, size, line] = [r.param('int'), r.param('int'), r.param('int')];
    r.probeStack();
    const memory = r.callC('calloc', r.advance(0, count), r.advance(0, size));
    r.when(memory, '==', 0, () => fail(library, r, line, 'out of memory'));
    r.return(memory);
  });
}
