import { fieldRegion } from '../ir/effects.js';
import { INT_SIZE, POINTER_SIZE, roundUp } from '../ir/sizes.js';
import type { Findings } from './findings.js';
import type { Field, Name, Struct } from './symbols.js';
import { typeOf, type StructSyntax } from './syntax.js';

/** Lays the fields out as C would, a bool being as large as an int. */
export function layOutStruct(
  source: StructSyntax,
  earlierFields: number,
  isSound: boolean,
): Struct {
  const fields = new Map<Name, Field>();
  let end = 0;
  for (const { names, declared } of source.fields) {
    const type = typeOf(declared);
    const size = type.isReference ? POINTER_SIZE : INT_SIZE;
    for (const declaration of names) {
      if (fields.has(declaration.name)) continue;
      const offset = roundUp(end, size);
      const region = fieldRegion(earlierFields + fields.size);
      fields.set(declaration.name, { declaration, type, offset, region });
      end = offset + size;
    }
  }
  // Even an empty struct takes room, so that no two are equal.
  const size = roundUp(Math.max(end, 1), POINTER_SIZE);
  return { declaration: source.name, fields, size, isSound };
}

export function checkStruct(struct: Struct, source: StructSyntax, findings: Findings): void {
  for (const { names, declared } of source.fields) {
    findings.resolve(declared);
    for (const name of names) {
      const { declaration } = struct.fields.get(name.name)!;
      if (declaration !== name) findings.duplicate('field', name, declaration);
    }
  }
}
