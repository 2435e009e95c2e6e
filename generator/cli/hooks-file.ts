// `--hooks FILE`: a module of the user's that gives a parser its `hooks` and `reclassify`.

import { statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { Grammar } from '../model/grammar.js';
import { tokensBySpelling, type Hooks } from '../trace/hooks.js';
import { CommandError, explainSystemError } from './messages.js';

type Members = Record<string, unknown>;

const SHAPES =
  'export `hooks` or `reclassify`, or one function that returns them, or either as the default';

/** Gives a function to call before each parse, since hooks have state. */
export async function loadHooks(path: string | undefined, grammar: Grammar): Promise<() => Hooks> {
  if (path === undefined) return () => ({});
  if (path === '') throw new CommandError('--hooks needs a file');
  const exported = chooseExport(await importFile(path));
  const hookNames = grammar.rules.flatMap(({ hook }) => hook ?? []);
  const tokenNames = [...tokensBySpelling(grammar).keys()];

  function blaming<Result>(culprit: string, work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw new CommandError(`${culprit} in ${path} failed: ${messageOf(error)}`);
    }
  }

  function checkName(name: unknown, kind: string, known: readonly unknown[]): void {
    if (known.includes(name)) return;
    throw new CommandError(
      `${path} names the ${kind} '${String(name)}', which the grammar lacks`,
      known.length > 0 ? `its ${kind}s are ${known.join(', ')}` : undefined,
    );
  }

  /** The same functions, with their names checked and their failures put down to the file. */
  function guard(group: 'hooks' | 'reclassify', members: Members): Members {
    const guarded = Object.keys(members).map((name) => {
      if (group === 'hooks') checkName(name, 'hook', hookNames);
      else checkName(name, 'token', tokenNames);
      const call = (...given: unknown[]): unknown => {
        const own = members as Record<string, ((...given: unknown[]) => unknown) | undefined>;
        const result = blaming(`${group}.${name}`, () => own[name]?.(...given));
        if (group === 'reclassify' && result !== undefined) checkName(result, 'token', tokenNames);
        return result;
      };
      return [name, call];
    });
    return Object.fromEntries(guarded);
  }

  return () => {
    const made =
      typeof exported === 'function' ? blaming('the function', () => exported()) : exported;
    if (!givesHooks(made)) throw new CommandError(`${path} gives no hooks`, SHAPES);
    return {
      hooks: made.hooks && guard('hooks', made.hooks),
      reclassify: made.reclassify && guard('reclassify', made.reclassify),
    } as Hooks;
  };
}

async function importFile(path: string): Promise<Members> {
  try {
    statSync(path);
  } catch (error) {
    throw explainSystemError(error, `read ${path}`);
  }
  return import(pathToFileURL(path).href).catch((error: unknown) => {
    throw new CommandError(`cannot load ${path}: ${messageOf(error)}`);
  });
}

function chooseExport(module: Members): unknown {
  if (givesHooks(module)) return module;
  // A CommonJS module's exports are its default.
  const main = (module as Members)['default'] ?? module;
  if (typeof main === 'function' || givesHooks(main)) return main;
  const functions = Object.values(main).filter((value) => typeof value === 'function');
  return functions.length === 1 ? functions[0] : undefined;
}

function givesHooks(value: unknown): value is { hooks?: Members; reclassify?: Members } {
  const { hooks, reclassify } = (value ?? {}) as Members;
  return [hooks, reclassify].some((group) => typeof group === 'object' && group !== null);
}

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
