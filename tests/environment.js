// Jest's sandbox finds each global through a proxy, which makes a loop that uses `Math` or `Map`
// several times slower. Constants of the same names are found as quickly as outside it.

import { runInContext } from 'node:vm';
import { TestEnvironment } from 'jest-environment-node';

const BUILT_INS = `Array, ArrayBuffer, BigInt, Boolean, DataView, Error, Float64Array, Int32Array, JSON,
  Map, Math, Number, Object, RegExp, Set, String, Symbol, Uint16Array, Uint32Array, Uint8Array, WeakMap`;

export default class extends TestEnvironment {
  async setup() {
    await super.setup();
    runInContext(`const { ${BUILT_INS} } = globalThis;`, this.context);
  }
}
