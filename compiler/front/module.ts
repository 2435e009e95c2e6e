// Takes a module's definitions as the parser finishes them. Each function is checked and handed on
// at once, unless it names something not yet seen: then it waits for that, or for the end.

import { Speller } from '../../terminal/index.js';
import type { BuiltinSymbol } from '../ir/builtins.js';
import type { ModuleSummary } from '../target.js';
import type { Definitions } from './actions.js';
import { BUILTIN_FORMS } from './builtins.js';
import { checkFunction } from './check-function.js';
import { Findings, type Finding, type ModuleContext } from './findings.js';
import { checkStruct, layOutStruct } from './structs.js';
import { Func, INT, NOTHING, NameTable, UNKNOWN } from './symbols.js';
import type { Name, Struct } from './symbols.js';
import type { SyntaxErrors } from './syntax-errors.js';
import { typeOf, type CheckedBody, type FuncSyntax, type StructSyntax } from './syntax.js';

/** Each struct that arrives may reveal another to wait for. After so many, wait for the end. */
const MAX_ATTEMPTS = 16;

interface Waiter {
  readonly func: Func;
  readonly source: FuncSyntax;
  awaited: number;
  attempts: number;
}

export class Module implements Definitions, ModuleContext {
  readonly names = new NameTable();
  readonly speller = new Speller();
  readonly replacedBuiltins: Set<string>;
  readonly errors: Finding[] = [];
  hasEnded = false;
  /** Whether a function took a built-in's place after code had been written to call the built-in. */
  hasLateReplacement = false;

  private readonly syntaxErrors: SyntaxErrors;
  private readonly onChecked: (bodies: readonly CheckedBody[]) => void;
  private readonly waiters = new Set<Waiter>();
  private readonly waitingForFunc = new Map<Name, Waiter[]>();
  private readonly waitingForStruct = new Map<Name, Waiter[]>();
  private readonly assumedBuiltins = new Set<Name>();
  private readonly structs = new Map<Struct, StructSyntax>();
  private fieldCount = 0;

  constructor(
    syntaxErrors: SyntaxErrors,
    replacedBuiltins: Iterable<string>,
    onChecked: (bodies: readonly CheckedBody[]) => void,
  ) {
    this.syntaxErrors = syntaxErrors;
    this.replacedBuiltins = new Set(replacedBuiltins);
    this.onChecked = onChecked;
  }

  defineFunc(source: FuncSyntax): void {
    const { name } = source.name;
    const params = source.params.flatMap(({ names, declared }) =>
      names.map(() => typeOf(declared)),
    );
    const result = source.result === undefined ? NOTHING : typeOf(source.result);
    const isSound = this.syntaxErrors.noteDefinition('func', source, source.body.start);
    const func = new Func(source.name, params, result, isSound);

    if (name.func === null) {
      name.func = func;
      this.names.funcs.push(name);
      if (BUILTIN_FORMS.has(name.text)) this.replacedBuiltins.add(name.text);
      this.hasLateReplacement ||= this.assumedBuiltins.has(name);
    } else if (isSound && name.func.isSound) {
      this.report((findings) =>
        findings.duplicate('function', source.name, name.func!.declaration),
      );
      name.func = new Func(name.func.declaration, params, result, false);
    }
    const ready = this.release(this.waitingForFunc, name);
    this.check(isSound ? [{ func, source, awaited: 0, attempts: 0 }, ...ready] : ready);
  }

  defineStruct(source: StructSyntax): void {
    const { name } = source.name;
    const isSound = this.syntaxErrors.noteDefinition('struct', source, source.end);
    const struct = layOutStruct(source, this.fieldCount, isSound);
    this.fieldCount += struct.fields.size;
    if (isSound) this.structs.set(struct, source);

    const earlier = name.struct;
    if (earlier === null) {
      name.struct = struct;
      this.names.structs.push(name);
    } else if (isSound && earlier.isSound) {
      this.report((findings) => findings.duplicate('struct', source.name, earlier.declaration));
      name.struct = { ...earlier, isSound: false };
    }
    this.check(this.release(this.waitingForStruct, name));
  }

  end(needsMain: boolean): ModuleSummary {
    this.hasEnded = true;
    for (const [struct, source] of this.structs) {
      this.report((findings) => checkStruct(struct, source, findings));
    }
    this.check([...this.waiters]);

    const replacements = new Map<BuiltinSymbol, string>();
    for (const text of this.replacedBuiltins) {
      const { func } = this.names.intern(text);
      for (const { symbol } of BUILTIN_FORMS.get(text)!) replacements.set(symbol, func!.symbol);
    }
    const main = this.checkMain(needsMain);
    return { replacements, main: main && { symbol: main.symbol, hasResult: main.result === INT } };
  }

  private checkMain(isNeeded: boolean): Func | null {
    const name = this.names.intern('main');
    const { func } = name;
    this.report((findings) => {
      if (func === null && isNeeded && this.names.lost.func === null) {
        const message = "there is no function 'main'; to compile a library, use -c or -S";
        findings.error({ start: 0, end: 0 }, message, { missing: name });
      }
      if (!func?.isSound) return;
      if (func.params.length > 0) findings.error(func.declaration, "'main' takes no parameters");
      if (![INT, NOTHING, UNKNOWN].includes(findings.defined(func.result))) {
        findings.error(func.declaration, `'main' returns int or nothing, not ${func.result.text}`);
      }
    });
    return func;
  }

  private report(check: (findings: Findings) => void): void {
    const findings = new Findings(this);
    check(findings);
    for (const error of findings.errors) this.errors.push(error);
  }

  /** Checks all before handing any on, so that each can be inlined into the others. */
  private check(candidates: readonly Waiter[]): void {
    const checked: CheckedBody[] = [];
    for (const waiter of candidates) {
      const { func, source } = waiter;
      const findings = new Findings(this);
      const body = checkFunction(func, source, findings);
      if (!this.hasEnded && this.postpone(waiter, findings)) continue;
      this.waiters.delete(waiter);
      for (const error of findings.errors) this.errors.push(error);
      for (const name of findings.assumedBuiltins) this.assumedBuiltins.add(name);
      func.effects = body.effects;
      if (findings.awaitedStructs.size === 0) checked.push(body);
    }
    if (this.errors.length === 0 && !this.syntaxErrors.any) this.onChecked(checked);
  }

  private postpone(waiter: Waiter, findings: Findings): boolean {
    const { awaitedFuncs, awaitedStructs } = findings;
    // The errors may come from taking a name for the built-in.
    if (findings.errors.length > 0)
      for (const name of findings.assumedBuiltins) awaitedFuncs.add(name);
    waiter.awaited = awaitedFuncs.size + awaitedStructs.size;
    if (waiter.awaited === 0) return false;
    this.waiters.add(waiter);
    if (++waiter.attempts < MAX_ATTEMPTS) {
      for (const name of awaitedFuncs) enqueue(this.waitingForFunc, name, waiter);
      for (const name of awaitedStructs) enqueue(this.waitingForStruct, name, waiter);
    }
    return true;
  }

  /** Those that waited for nothing else. */
  private release(queues: Map<Name, Waiter[]>, name: Name): Waiter[] {
    const queue = queues.get(name) ?? [];
    queues.delete(name);
    return queue.filter((waiter) => --waiter.awaited === 0);
  }
}

function enqueue(queues: Map<Name, Waiter[]>, name: Name, waiter: Waiter): void {
  const queue = queues.get(name);
  if (queue === undefined) queues.set(name, [waiter]);
  else queue.push(waiter);
}
