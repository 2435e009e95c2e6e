// Lowers a checked function to the IR, inlining calls on the way.

import type { LineTable } from '../front/lines.js';
import { NOTHING, type Func } from '../front/symbols.js';
import type { Assignment, CheckedBody, Expression, If, Statement, While } from '../front/syntax.js';
import { Builder } from '../ir/builder.js';
import { Block, Procedure, type Instruction } from '../ir/ir.js';
import { ExpressionLowerer, typed, type Continuation } from './expressions.js';
import type { Inliner } from './inlining.js';
import type { Arm } from './variables.js';

export function lower(body: CheckedBody, lines: LineTable, inliner: Inliner | null): Procedure {
  const { func } = body;
  const builder = new Builder(new Procedure(func.symbol, lines.lineAt(func.declaration.start)));
  const params = func.params.map((type) => typed(builder.addParam(builder.current!, false), type));
  inliner?.beginFunction(body);
  new FunctionLowerer(builder, lines, inliner).function(body, params);
  return builder.procedure;
}

class FunctionLowerer extends ExpressionLowerer {
  private readonly inliner: Inliner | null;
  /** Where `return` leads in an inlined function. */
  private continuation: Continuation | null = null;

  constructor(builder: Builder, lines: LineTable, inliner: Inliner | null) {
    super(builder, lines);
    this.inliner = inliner;
  }

  function({ func, syntax, variableCount }: CheckedBody, args: Instruction[]): void {
    const outer = this.variables.enterFunction(variableCount);
    let index = 0;
    for (const { names } of syntax.params) {
      for (const { variable } of names) this.variables.set(variable!, args[index++]!);
    }
    this.statement(syntax.body);
    if (this.builder.current !== null) {
      // Of the functions with a result, only `main` may reach its end.
      this.locate(syntax.end - 1);
      this.leave(func.result === NOTHING ? null : this.builder.constant(0));
    }
    this.variables.leaveFunction(outer);
  }

  protected inline(callee: Func, args: Instruction[], continuation: Continuation): boolean {
    const { builder, inliner, continuation: outer } = this;
    const body = builder.current && inliner?.beginCall(callee, builder.loop !== null);
    if (!body) return false;
    const { line } = builder;
    this.continuation = continuation;
    this.function(body, args);
    this.continuation = outer;
    builder.line = line;
    inliner!.endCall();
    return true;
  }

  private statement(statement: Statement): void {
    if (this.builder.current === null) return;
    if (statement.kind !== 'block') this.locate(statement.start);
    switch (statement.kind) {
      case 'assign':
        return this.assignment(statement);
      case 'block':
        for (const inner of statement.statements) this.statement(inner);
        return;
      case 'declaration':
        for (const { name, value } of statement.variables) {
          const first = value === undefined ? this.builder.constant(0) : this.value(value);
          this.variables.set(name.variable!, first);
        }
        return;
      case 'if':
        return this.ifChain(statement);
      case 'while':
        return this.loop(statement);
      case 'call':
        return void this.call(statement);
      case 'return':
        return this.return(statement.value);
    }
  }

  /** The place's operands come first, then the value, and then the checks. */
  private assignment({ target, value }: Assignment): void {
    if (target.kind === 'name') return this.variables.set(target.variable!, this.value(value));
    let store: Instruction;
    if (target.kind === 'element') {
      const array = this.value(target.array);
      const index = this.value(target.index);
      const stored = this.value(value);
      store = this.accessElement('storeElement', array, index, target.index);
      store.c = stored;
    } else {
      const object = this.value(target.object);
      const stored = this.value(value);
      store = this.accessMember('storeField', object, target);
      store.c = stored;
    }
    this.builder.noteEffects(store.region);
  }

  private ifChain(first: If): void {
    const { builder } = this;
    const join = new Block();
    const arms: Arm[] = [];
    let rest: Statement | undefined = first;
    for (; rest?.kind === 'if'; rest = rest.alternate) {
      const yes = new Block();
      const no = new Block();
      this.locate(rest.start);
      this.condition(rest.condition, yes, no);
      builder.start(yes);
      this.arm(rest.consequent, join, arms);
      builder.start(no);
    }
    this.arm(rest, join, arms);
    builder.start(join);
    this.variables.merge(join, arms);
  }

  private arm(statement: Statement | undefined, join: Block, arms: Arm[]): void {
    const mark = this.variables.mark();
    if (statement !== undefined) this.statement(statement);
    const changes = this.variables.rewind(mark);
    if (this.builder.current !== null) arms.push({ jump: this.builder.jump(join), changes });
  }

  private loop(loop: While): void {
    const { builder, variables } = this;
    const [header, body, exit] = [new Block(), new Block(), new Block()];
    const carried = loop.assigned!.filter(({ isInFrame }) => !isInFrame);

    builder.enterLoop(header, variables.getAll(carried));
    for (const variable of carried) {
      variables.set(variable, builder.addParam(header, variable.type.isReference));
    }
    const mark = variables.mark();
    this.condition(loop.condition, body, exit);
    builder.start(body);
    this.statement(loop.body);
    builder.jump(header).args = variables.getAll(carried);
    variables.rewind(mark);
    builder.leaveLoop();
    builder.start(exit);
  }

  private return(value: Expression | undefined): void {
    const { continuation } = this;
    if (continuation?.kind === 'condition')
      this.condition(value!, continuation.yes, continuation.no);
    else this.leave(value === undefined ? null : this.value(value));
  }

  private leave(result: Instruction | null): void {
    const { builder, continuation } = this;
    if (continuation?.kind !== 'value') builder.return(result);
    else builder.jump(continuation.join).args = [result ?? builder.constant(0)];
  }
}
