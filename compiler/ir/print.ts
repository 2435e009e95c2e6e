// The IR as text, for `--emit ir`.

import type { Target } from '../target.js';
import { RELATIONS } from './condition.js';
import { FAULTS, type Block, type Instruction, type Procedure } from './ir.js';

const SIGNS = new Map(Object.entries(RELATIONS).map(([sign, condition]) => [condition, sign]));

function printProcedure({ symbol, blocks }: Procedure): string {
  const names = new Map<Instruction, string>();

  function name(value: Instruction | null): string {
    if (value === null) return '';
    if (value.op === 'constant') return String(value.immediate);
    if (!names.has(value)) names.set(value, `${value.isReference ? 'r' : 'v'}${names.size}`);
    return names.get(value)!;
  }

  const list = (values: Instruction[]): string => values.map(name).join(', ');
  const label = (block: Block | null, values: Instruction[] = []): string =>
    `b${block!.index}${values.length > 0 ? `(${list(values)})` : ''}`;

  function describe(instruction: Instruction, block: Block): string {
    const { op, a, b, c, d, args, immediate, condition, callee } = instruction;
    const test = (): string => `${name(a)} ${SIGNS.get(condition)} ${name(b)}`;
    const gives = (operands: string): string => `${name(instruction)} = ${op} ${operands}`;
    switch (op) {
      case 'jump':
        return `jump ${label(block.next, args)}`;
      case 'branch':
        return `branch ${test()} ? ${label(block.next)} : ${label(block.otherwise)}`;
      case 'return':
        return `return ${name(a)}`.trimEnd();
      case 'check':
        return `check ${test()} else ${FAULTS[immediate]}`;
      case 'checkIndex':
        return `checkIndex ${name(c)}[${name(a)}] below ${name(b)}`;
      case 'storeField':
        return `storeField ${name(a)}+${immediate}, ${name(c)}`;
      case 'storeElement':
        return `storeElement ${name(a)}[${name(b)}], ${name(c)}`;
      case 'storeSlot':
        return `storeSlot ${immediate}, ${name(c)}`;
      case 'loadField':
        return gives(`${name(a)}+${immediate}`);
      case 'loadElement':
        return gives(`${name(a)}[${name(b)}]`);
      case 'loadSlot':
      case 'newStruct':
        return gives(String(immediate));
      case 'newArray':
        return gives(list(args));
      case 'call':
        return gives(`${callee!.symbol}(${list(args)})`);
      case 'compare':
        return gives(test());
      case 'select':
        return gives(`${test()} ? ${name(c)} : ${name(d)}`);
      case 'length':
        return gives(name(a));
      case 'shiftRight':
      case 'shiftRightUnsigned':
        return gives(`${name(a)}, ${immediate}`);
      case 'multiplyHigh':
        return gives(`${name(a)}, ${b!.immediate >>> 0}, ${immediate}`);
      default:
        return gives(`${name(a)}, ${name(b)}`);
    }
  }

  let text = `procedure ${symbol}\n`;
  for (const block of blocks) {
    text += `${label(block, block.params)}:${block.isHeader ? ' ; loop' : ''}\n`;
    for (const instruction of block.instructions) text += `  ${describe(instruction, block)}\n`;
    text += `  ${describe(block.exit, block)}\n`;
  }
  return `${text}\n`;
}

export function createIrTarget(versionsLoops = false): Target {
  let text = '';
  return {
    versionsLoops,
    add(procedure) {
      text += printProcedure(procedure);
    },
    finish({ replacements }) {
      for (const [builtin, symbol] of replacements) text += `alias ${builtin} = ${symbol}\n`;
    },
    take() {
      const bytes = Buffer.from(text);
      text = '';
      return bytes;
    },
  };
}
