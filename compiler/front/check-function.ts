// Checks a function's statements: scopes, assignments and returns. It also notes what lowering needs
// to build SSA form in one pass, which is the variables that each loop assigns.

import { WRITES_ELEMENTS, type Effects } from '../ir/effects.js';
import { ExpressionChecker } from './check-expressions.js';
import { MAX_NESTING, quoted, type Findings } from './findings.js';
import { BOOL, NOTHING, UNKNOWN } from './symbols.js';
import type { Func, Type, Variable } from './symbols.js';
import type * as syntax from './syntax.js';

/**
 * SSA form costs a block argument for each variable at each edge into a join. Past this many nested
 * statements, or this many variables and arms in one else-if chain, a variable stays in the frame.
 */
const MAX_MERGES = 64;

interface CheckResult extends syntax.CheckedBody {
  readonly effects: Effects;
}

/** The result may be used only if nothing was found. */
export function checkFunction(
  func: Func,
  source: syntax.FuncSyntax,
  findings: Findings,
): CheckResult {
  return new FunctionChecker(func, findings).check(source);
}

class FunctionChecker extends ExpressionChecker {
  private result: Type = NOTHING;
  private variableCount = 0;
  /** The variables assigned so far, in order and with repeats. */
  private readonly assigned: Variable[] = [];

  check(source: syntax.FuncSyntax): CheckResult {
    const { func, findings } = this;
    for (const { names, declared } of source.params) {
      const type = findings.resolve(declared);
      for (const name of names) this.declare(name, type);
    }
    if (source.result !== undefined) this.result = findings.resolve(source.result);

    // The parameters belong to the body's own scope.
    const needsValue = this.result !== NOTHING && this.result !== UNKNOWN;
    if (this.block(source.body, 0) && needsValue && source.name.name.text !== 'main') {
      const { end } = source.body;
      const message = `${quoted(source.name.name)} can reach its end without returning a value`;
      findings.error({ start: end - 1, end }, message, { dependsOnBraces: true });
    }
    const { variableCount, size, effects } = this;
    return { func, syntax: source, variableCount, size, effects };
  }

  /** Like the methods that it calls, tells whether control can pass on to the next statement. */
  private statement(statement: syntax.Statement): boolean {
    this.size++;
    if (this.nesting >= MAX_NESTING) {
      this.tooDeep(statement);
      return false;
    }
    this.nesting++;
    let passes = true;
    switch (statement.kind) {
      case 'assign':
        this.assignment(statement);
        break;
      case 'declaration':
        this.declaration(statement);
        break;
      case 'block':
        passes = this.block(statement, this.variables.length);
        break;
      case 'if':
        passes = this.ifChain(statement);
        break;
      case 'while':
        passes = this.loop(statement);
        break;
      case 'call':
        this.call(statement);
        break;
      case 'return':
        this.return(statement);
        passes = false;
    }
    this.nesting--;
    return passes;
  }

  private block({ statements }: syntax.BlockSyntax, outerVariables: number): boolean {
    let passes = true;
    for (const statement of statements) passes = this.statement(statement) && passes;
    while (this.variables.length > outerVariables) {
      const { declaration, shadowed } = this.variables.pop()!;
      declaration.name.variable = shadowed;
    }
    return passes;
  }

  private declaration({ declared, variables }: syntax.Declaration): void {
    const type = this.findings.resolve(declared);
    // A declaration's own level does not count: its variables belong to the block around it.
    this.nesting--;
    for (const { name, value } of variables) {
      if (value !== undefined) this.expect(value, type, 'the value of', name);
      this.declare(name, type);
    }
    this.nesting++;
  }

  private declare(declaration: syntax.Identifier, type: Type): void {
    const { name } = declaration;
    const shadowed = name.variable;
    if (shadowed?.depth === this.nesting) {
      this.findings.duplicate('variable', declaration, shadowed.declaration);
      // Which of the two a later use means is anyone's guess.
      if (shadowed.type !== type) type = UNKNOWN;
    }
    const index = this.variableCount++;
    const variable = { declaration, type, index, shadowed, depth: this.nesting, isInFrame: false };
    this.variables.push((name.variable = declaration.variable = variable));
  }

  private assignment({ target, value }: syntax.Assignment): void {
    const type = this.value(target);
    if (target.kind === 'element') {
      this.effects |= WRITES_ELEMENTS;
      return this.expect(value, type, 'the value of an element');
    }
    if (target.kind === 'name') {
      const { variable } = target;
      if (variable !== null) {
        variable.isInFrame ||= this.nesting - variable.depth > MAX_MERGES;
        this.assigned.push(variable);
      }
    } else if (target.field !== null) {
      this.effects |= target.field.region;
    } else if (type !== UNKNOWN) {
      this.findings.error(target, "an array's length cannot be changed");
    }
    this.expect(value, type, 'the value of', target.kind === 'name' ? target : target.name);
  }

  private ifChain(first: syntax.If): boolean {
    const earlier = this.assigned.length;
    const outerCount = this.variableCount;
    let passes = false;
    let arms = 0;
    let rest: syntax.Statement | undefined = first;
    for (; rest?.kind === 'if'; rest = rest.alternate, arms++) {
      this.expect(rest.condition, BOOL, 'a condition');
      passes = this.statement(rest.consequent) || passes;
    }
    passes = rest === undefined || this.statement(rest) || passes;
    if (arms > MAX_MERGES) {
      const crowd = this.assignedSince(earlier, outerCount).slice(MAX_MERGES);
      for (const variable of crowd) variable.isInFrame = true;
    }
    return passes;
  }

  private loop(loop: syntax.While): boolean {
    const { condition } = loop;
    const earlier = this.assigned.length;
    const outerCount = this.variableCount;
    this.expect(condition, BOOL, 'a condition');
    this.statement(loop.body);
    loop.assigned = this.assignedSince(earlier, outerCount);
    return condition.kind !== 'keyword' || condition.value === 0;
  }

  /** Leaves only the answer in the log, so that enclosing statements have less to read. */
  private assignedSince(position: number, outerCount: number): Variable[] {
    const distinct: Variable[] = [];
    for (const variable of new Set(this.assigned.splice(position))) {
      if (variable.index >= outerCount || variable.isInFrame) continue;
      distinct.push(variable);
      this.assigned.push(variable);
    }
    return distinct;
  }

  private return(statement: syntax.Return): void {
    const { findings, result } = this;
    const { value } = statement;
    const { declaration } = this.func;
    if (value === undefined) {
      if (result === NOTHING || result === UNKNOWN) return;
      findings.error(statement, `${quoted(declaration.name)} must return ${result.text}`);
    } else if (result === NOTHING) {
      if (value.kind === 'call') this.call(value);
      else this.value(value);
      findings.error(value, `${quoted(declaration.name)} has no result, so it returns no value`);
    } else {
      this.expect(value, result, 'the result of', declaration);
    }
  }
}
