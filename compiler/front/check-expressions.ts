// Gives each expression a type, and resolves its names.

import type { Span, Spelt } from '../../terminal/index.js';
import { ALL_EFFECTS, NO_EFFECTS, USES_HEAP } from '../ir/effects.js';
import { BUILTIN_FORMS, type Builtin } from './builtins.js';
import { MAX_NESTING, accepts, quoted, type Findings } from './findings.js';
import { readNumber } from './literals.js';
import { ARRAY, BOOL, INT, NOTHING, UNKNOWN } from './symbols.js';
import type { Func, Mention, Type, Variable } from './symbols.js';
import type { Call, Chain, Expression, Identifier, Member, NumberLiteral, Step } from './syntax.js';

const ARITHMETIC = '+-*/%';

export class ExpressionChecker {
  protected readonly findings: Findings;
  protected readonly func: Func;
  /** Those in scope, outermost first. */
  protected readonly variables: Variable[] = [];
  protected effects = NO_EFFECTS;
  protected size = 0;
  protected nesting = 0;

  constructor(func: Func, findings: Findings) {
    this.func = func;
    this.findings = findings;
  }

  /** A message would say "`role` `subject` must be `wanted`". */
  protected expect(expression: Expression, wanted: Type, role: string, subject?: Mention): void {
    const type = this.value(expression);
    if (accepts(wanted, type)) return;
    this.mismatch(expression, subject ? `${role} ${quoted(subject.name)}` : role, wanted, type);
  }

  protected value(expression: Expression): Type {
    this.size++;
    if (this.nesting >= MAX_NESTING) return this.tooDeep(expression);
    this.nesting++;
    const type = this.infer(expression);
    this.nesting--;
    return type;
  }

  protected tooDeep({ start }: Span): Type {
    const message = `this is nested more than ${MAX_NESTING} levels deep`;
    return this.findings.errorOnce(message, { start, end: start + 1 }, () => message);
  }

  /** The result's type, which may be NOTHING. */
  protected call(call: Call): Type {
    const { findings } = this;
    const { name } = call.callee;
    const given = call.args.map((arg) => this.value(arg));
    const { func } = name;
    if (func !== null) {
      call.target = func;
      if (func !== this.func) this.effects |= func.effects;
      if (!func.isSound) return UNKNOWN;
      this.matchArguments(call, given, func.params);
      return findings.defined(func.result);
    }

    const forms = BUILTIN_FORMS.get(name.text);
    if (forms !== undefined && !findings.module.replacedBuiltins.has(name.text)) {
      return this.builtinCall(call, given, forms);
    }
    findings.awaitedFuncs.add(name);
    if (!findings.module.hasEnded || findings.module.names.lost.func !== null) return UNKNOWN;
    if (name.variable !== null) {
      return findings.error(call.callee, `${quoted(name)} is a variable, not a function`);
    }
    if (name.struct !== null) {
      return findings.error(call.callee, `${quoted(name)} is a struct: make one with 'new'`);
    }
    return findings.unknown('function', call.callee, () => [
      ...Array.from(BUILTIN_FORMS.keys(), (text) => ({ text })),
      ...findings.module.names.funcs,
    ]);
  }

  private infer(expression: Expression): Type {
    switch (expression.kind) {
      case 'name':
        return this.variable(expression);
      case 'number':
        return this.number(expression, false);
      case 'chain':
        return this.chain(expression);
      case 'element':
        this.effects |= USES_HEAP;
        this.expect(expression.array, ARRAY, "what stands before '['");
        this.expect(expression.index, INT, 'an index');
        return INT;
      case 'member':
        return this.member(expression);
      case 'call': {
        const type = this.call(expression);
        if (type !== NOTHING) return type;
        return this.findings.error(expression, `${quoted(expression.callee.name)} has no result`);
      }
      case 'keyword':
        return expression.type;
      case 'logical': {
        const role = expression.operator === '&&' ? "an operand of '&&'" : "an operand of '||'";
        for (const operand of expression.operands) this.expect(operand, BOOL, role);
        return BOOL;
      }
      case 'not':
        this.expect(expression.operand, BOOL, "the operand of '!'");
        return BOOL;
      case 'negate': {
        const { operand } = expression;
        // A parenthesis between the two would end after the number.
        if (operand.kind === 'number') return this.number(operand, operand.end === expression.end);
        this.expect(operand, INT, "the operand of '-'");
        return INT;
      }
      case 'newArray':
        this.effects |= USES_HEAP;
        this.expect(expression.length, INT, "an array's length");
        return ARRAY;
      case 'newStruct':
        this.effects |= USES_HEAP;
        return this.findings.resolve(expression.name);
    }
  }

  private variable(use: Identifier): Type {
    const { name } = use;
    use.variable = name.variable;
    if (name.variable !== null) return name.variable.type;
    if (this.findings.module.names.lost.variable !== null) return UNKNOWN;
    if (name.func !== null && name.text !== '') {
      const message = `${quoted(name)} is a function, not a variable`;
      return this.findings.error(use, message, { missing: name });
    }
    return this.findings.unknown('variable', use, () => [
      ...this.variables.map(({ declaration }) => declaration.name).reverse(),
      ...['true', 'false', 'null'].map((text) => ({ text })),
    ]);
  }

  private number(literal: NumberLiteral, followsMinus: boolean): Type {
    if (literal.text === '') return UNKNOWN;
    const value = readNumber(literal.text, followsMinus);
    if (typeof value === 'string') return this.findings.error(literal, value);
    literal.value = value;
    return INT;
  }

  private chain({ first, steps }: Chain): Type {
    let type = this.value(first);
    let left: Span = first;
    for (const step of steps) {
      type = this.step(left, type, step);
      left = step;
    }
    if (this.isBuiltinCall(first) && this.isBuiltinCall(steps[0]!.operand)) {
      if (steps[0]!.operator === '==' || steps[0]!.operator === '!=') this.awaitResultOf(first);
    }
    return type;
  }

  private step(left: Span, leftType: Type, step: Step): Type {
    const { operator, operand } = step;
    const rightType = this.value(operand);
    if (operator === '==' || operator === '!=') {
      if (!accepts(leftType, rightType) && !accepts(rightType, leftType)) {
        this.findings.error(
          step,
          `'${operator}' cannot compare ${leftType.text} with ${rightType.text}`,
        );
      }
      return BOOL;
    }
    const result = ARITHMETIC.includes(operator) ? INT : BOOL;
    if (leftType === INT && rightType === INT) return result;
    const role = `an operand of '${operator}'`;
    if (!accepts(INT, leftType)) return this.mismatch(left, role, INT, leftType);
    return accepts(INT, rightType) ? result : this.mismatch(operand, role, INT, rightType);
  }

  private member(member: Member): Type {
    const { findings } = this;
    const { name } = member.name;
    const type = this.value(member.object);
    if (type === UNKNOWN) return UNKNOWN;
    if (type === ARRAY && name.text === 'length') return INT;
    const struct = type.structName?.struct;
    if (struct === undefined && type !== ARRAY) {
      return findings.error(member.object, `${type.text} has no fields`);
    }
    if (struct?.isSound === false) return UNKNOWN;
    this.effects |= USES_HEAP;
    member.field = struct?.fields.get(name) ?? null;
    if (member.field !== null) return findings.defined(member.field.type);
    const candidates = (): Iterable<Spelt> => struct?.fields.keys() ?? [{ text: 'length' }];
    return findings.unknown('field', member.name, candidates, ` in ${type.text}`);
  }

  private builtinCall(call: Call, given: Type[], forms: readonly Builtin[]): Type {
    const form = forms.find(({ params }) => params[0] === given[0]) ?? forms[0]!;
    this.effects = ALL_EFFECTS;
    this.findings.assumedBuiltins.add(call.callee.name);
    call.target = form.symbol;
    if (forms.length === 1 || given.length !== 1) {
      this.matchArguments(call, given, form.params);
    } else if (!accepts(form.params[0]!, given[0]!)) {
      const message = `${quoted(call.callee.name)} takes int or bool, not ${given[0]!.text}`;
      this.findings.error(call.args[0]!, message);
    } else if (this.isBuiltinCall(call.args[0]!)) {
      this.awaitResultOf(call.args[0]);
    }
    return form.result;
  }

  private isBuiltinCall(expression: Expression): expression is Call {
    return expression.kind === 'call' && typeof expression.target === 'string';
  }

  /**
   * For a built-in's result where several types would do. Elsewhere, a later function of the same
   * name either suits the code already written or is an error; here it could change that code.
   */
  private awaitResultOf({ callee }: Call): void {
    this.findings.awaitedFuncs.add(callee.name);
  }

  private matchArguments(call: Call, given: Type[], params: readonly Type[]): void {
    const { name } = call.callee;
    if (given.length !== params.length) {
      const count = `${params.length || 'no'} argument${params.length === 1 ? '' : 's'}`;
      this.findings.error(call, `${quoted(name)} takes ${count}, but gets ${given.length}`);
      return;
    }
    for (let i = 0; i < params.length; i++) {
      if (accepts(this.findings.defined(params[i]!), given[i]!)) continue;
      this.mismatch(call.args[i]!, `argument ${i + 1} of ${quoted(name)}`, params[i]!, given[i]!);
    }
  }

  private mismatch(span: Span, role: string, wanted: Type, given: Type): Type {
    return this.findings.error(span, `${role} must be ${wanted.text}, not ${given.text}`);
  }
}
