// Lowers expressions, for their value or as conditions, with every run-time check written out.

import type { LineTable } from '../front/lines.js';
import { BOOL, type Func, type Type } from '../front/symbols.js';
import type { Call, Chain, Expression, Logical, Member, Step } from '../front/syntax.js';
import type { Builder } from '../ir/builder.js';
import { BUILTINS } from '../ir/builtins.js';
import { EQUAL, GREATER_OR_EQUAL, NOT_EQUAL, RELATIONS } from '../ir/condition.js';
import type { Condition, Relation } from '../ir/condition.js';
import { ALL_EFFECTS, WRITES_ELEMENTS } from '../ir/effects.js';
import { Block, type Instruction } from '../ir/ir.js';
import { Variables } from './variables.js';

/** Where a result goes: as an argument to `join`, or as a choice between two blocks. */
export type Continuation =
  | { readonly kind: 'value'; readonly join: Block }
  | { readonly kind: 'condition'; readonly yes: Block; readonly no: Block };

export function typed(value: Instruction, type: Type): Instruction {
  if (type === BOOL) {
    value.low = 0;
    value.high = 1;
  }
  return value.markReference(type.isReference);
}

export abstract class ExpressionLowerer {
  protected readonly builder: Builder;
  protected readonly variables: Variables;
  private readonly lines: LineTable;

  constructor(builder: Builder, lines: LineTable) {
    this.builder = builder;
    this.lines = lines;
    this.variables = new Variables(builder);
  }

  /** Lowers the callee's body in place of a call, if that is worthwhile. */
  protected abstract inline(callee: Func, args: Instruction[], continuation: Continuation): boolean;

  protected locate(offset: number): void {
    this.builder.line = this.lines.lineAt(offset);
  }

  protected value(expression: Expression): Instruction {
    const { builder } = this;
    switch (expression.kind) {
      case 'name':
        return this.variables.get(expression.variable!);
      case 'number':
      case 'keyword':
        return builder.constant(expression.value);
      case 'chain':
        return this.chain(expression, expression.steps.length);
      case 'element': {
        const array = this.value(expression.array);
        const index = this.value(expression.index);
        return this.accessElement('loadElement', array, index, expression.index);
      }
      case 'member':
        return this.accessMember('loadField', this.value(expression.object), expression);
      case 'call':
        return this.call(expression);
      case 'negate':
        return builder.add('subtract', builder.constant(0), this.value(expression.operand));
      case 'not':
        return this.compare(EQUAL, this.value(expression.operand), builder.constant(0));
      case 'logical':
        return this.logicalValue(expression);
      case 'newArray': {
        const length = this.value(expression.length);
        this.locate(expression.start);
        builder.check(length, GREATER_OR_EQUAL, 'negative');
        const array = this.allocate('newArray');
        array.args = [length, builder.constant(builder.line)];
        return array;
      }
      case 'newStruct': {
        this.locate(expression.start);
        const struct = this.allocate('newStruct');
        struct.immediate = expression.name.name.struct!.size;
        return struct;
      }
    }
  }

  protected condition(expression: Expression, yes: Block, no: Block): void {
    const { builder } = this;
    switch (expression.kind) {
      case 'chain': {
        const { steps } = expression;
        const { operator, operand } = steps[steps.length - 1]!;
        const left = this.chain(expression, steps.length - 1);
        return builder.branch(RELATIONS[operator as Relation], left, this.value(operand), yes, no);
      }
      case 'logical':
        return this.logical(expression, yes, no);
      case 'not':
        return this.condition(expression.operand, no, yes);
      case 'keyword':
        return void builder.jump(expression.value === 0 ? no : yes);
      case 'call': {
        const args = this.arguments(expression);
        if (this.inline(expression.target as Func, args, { kind: 'condition', yes, no })) return;
        return this.branchOn(this.plainCall(expression, args), yes, no);
      }
      default:
        return this.branchOn(this.value(expression), yes, no);
    }
  }

  protected call(call: Call): Instruction {
    const { builder } = this;
    const target = call.target!;
    const args = this.arguments(call);
    if (typeof target === 'string') return this.plainCall(call, args);
    const join = new Block();
    if (!this.inline(target, args, { kind: 'value', join })) return this.plainCall(call, args);
    builder.start(join);
    return builder.addParam(join, target.result.isReference);
  }

  protected accessElement(
    op: 'loadElement' | 'storeElement',
    array: Instruction,
    index: Instruction,
    where: Expression,
  ): Instruction {
    const { builder } = this;
    this.locate(where.start);
    builder.add('checkIndex', index, this.length(array)).c = array;
    const access = builder.add(op, array, index);
    access.region = WRITES_ELEMENTS;
    return access;
  }

  protected accessMember(
    op: 'loadField' | 'storeField',
    object: Instruction,
    member: Member,
  ): Instruction {
    const { builder } = this;
    const { field } = member;
    this.locate(member.name.start);
    builder.check(object, NOT_EQUAL, 'null');
    const access = field === null ? this.length(object) : builder.add(op, object, null);
    access.isPlain = true;
    if (field === null) return access;
    access.immediate = field.offset;
    access.region = field.region;
    return typed(access, field.type);
  }

  private length(array: Instruction): Instruction {
    const length = this.builder.add('length', array, null);
    length.low = 0;
    return length;
  }

  private allocate(op: 'newArray' | 'newStruct'): Instruction {
    const allocation = this.builder.add(op, null, null).markReference(true);
    allocation.low = 1;
    return allocation;
  }

  /** The value of a chain's first `count` steps. */
  private chain({ first, steps }: Chain, count: number): Instruction {
    let value = this.value(first);
    for (let i = 0; i < count; i++) value = this.step(value, steps[i]!);
    return value;
  }

  private step(left: Instruction, { operator, operand }: Step): Instruction {
    const { builder } = this;
    const right = this.value(operand);
    switch (operator) {
      case '+':
        return builder.add('add', left, right);
      case '-':
        return builder.add('subtract', left, right);
      case '*':
        return builder.add('multiply', left, right);
      case '/':
      case '%':
        this.locate(operand.start);
        if (right.low <= 0) builder.check(right, NOT_EQUAL, 'zero');
        return builder.add(operator === '/' ? 'divide' : 'remainder', left, right);
      default:
        return this.compare(RELATIONS[operator], left, right);
    }
  }

  private compare(condition: Condition, a: Instruction, b: Instruction): Instruction {
    const compare = typed(this.builder.add('compare', a, b), BOOL);
    compare.condition = condition;
    return compare;
  }

  private branchOn(value: Instruction, yes: Block, no: Block): void {
    this.builder.branch(NOT_EQUAL, value, this.builder.constant(0), yes, no);
  }

  private logical({ operator, operands }: Logical, yes: Block, no: Block): void {
    for (let i = 0; i < operands.length - 1; i++) {
      const next = new Block();
      if (operator === '&&') this.condition(operands[i]!, next, no);
      else this.condition(operands[i]!, yes, next);
      this.builder.start(next);
    }
    this.condition(operands[operands.length - 1]!, yes, no);
  }

  private logicalValue(logical: Logical): Instruction {
    const { builder } = this;
    const [yes, no, join] = [new Block(), new Block(), new Block()];
    this.logical(logical, yes, no);
    builder.start(yes);
    builder.jump(join).args = [builder.constant(1)];
    builder.start(no);
    builder.jump(join).args = [builder.constant(0)];
    builder.start(join);
    return builder.addParam(join, false);
  }

  private arguments({ args, start }: Call): Instruction[] {
    const values: Instruction[] = [];
    for (const arg of args) values.push(this.value(arg));
    this.locate(start);
    return values;
  }

  private plainCall({ target }: Call, args: Instruction[]): Instruction {
    const { builder } = this;
    const call = builder.add('call', null, null);
    call.args = target === BUILTINS.read ? [builder.constant(builder.line)] : args;
    // The module may yet replace a built-in, with a function that does anything.
    call.callee = typeof target === 'string' ? { symbol: target, effects: ALL_EFFECTS } : target!;
    builder.noteEffects(call.callee.effects);
    return typeof target === 'string' ? call : typed(call, target!.result);
  }
}
