// Answers the page's calls, and builds a parser only when the grammar has changed.

import { resolvePath } from '../../../generator/resolve-path.js';
import { analyse } from '../../../generator/analyse.js';
import { loadParser } from '../../../generator/emit/load.js';
import type { Analysis } from '../../../generator/model/analysis.js';
import type { Completion } from '../../../runtime/index.js';
import { blameImport, placeProblems, type Problem } from '../../pbnf/problems.js';
import { survey } from '../../pbnf/survey.js';
import type { Calls, Draft, Outcome, View } from '../protocol.js';
import { moduleOf, typesOf } from './code.js';
import { diagramsOf } from './diagrams.js';
import { listTokens } from './tokens.js';
import { traceOf } from './trace.js';
import { parseInput } from './tree.js';
import type { Trial } from './trial.js';

export class Session implements Calls {
  #key = '';
  #problems: readonly Problem[] = [];
  #isStale = false;
  /** From the last grammar that gave a parser. */
  #working: Pick<Trial, 'analysis' | 'parser'> | undefined;

  async run(draft: Draft, view: View): Promise<Outcome> {
    const trial = this.#prepare(draft);
    const state = { problems: this.#problems, isStale: this.#isStale };
    if (!trial) return state;
    const { analysis } = trial;
    return {
      ...state,
      summary: summarize(analysis),
      goals: analysis.grammar.goals.map(({ name }) => name),
      parse: { ...parseInput(trial), tokens: listTokens(trial) },
      ...(view === 'trace' && { trace: traceOf(trial) }),
      ...(view === 'diagrams' && { diagrams: diagramsOf(analysis) }),
      ...(view === 'types' && { types: await typesOf(analysis) }),
    };
  }

  async complete(draft: Draft, offset: number): Promise<Completion | undefined> {
    const trial = this.#prepare(draft);
    return trial?.parser.complete(trial.input, offset, trial.options);
  }

  async module(draft: Draft): Promise<string | undefined> {
    const trial = this.#prepare(draft);
    if (!trial || this.#problems.some(({ severity }) => severity === 'error')) return undefined;
    return moduleOf(trial.analysis, draft.name);
  }

  #prepare(draft: Draft): Trial | undefined {
    const key = JSON.stringify([draft.name, draft.grammar, draft.imports]);
    if (key !== this.#key) this.#build(draft);
    this.#key = key;
    if (!this.#working) return undefined;
    const { goals } = this.#working.analysis.grammar;
    const start = goals.slice(1).find(({ name }) => name === draft.start)?.name;
    return { ...this.#working, input: draft.input, options: { start } };
  }

  #build(draft: Draft): void {
    const texts = new Map([...Object.entries(draft.imports), [draft.name, draft.grammar]]);
    const { analysis, diagnostics, ...sources } = analyse(draft.grammar, {
      allowConflicts: true,
      fileName: draft.name,
      readImport(path, importer) {
        const name = resolvePath(path, importer);
        const text = texts.get(name);
        return text === undefined ? { fault: 'this page holds no such file' } : { name, text };
      },
    });
    this.#problems = placeProblems(sources, diagnostics).map((problem) => {
      const { file } = problem.place;
      if (file === draft.name) return problem;
      const link = importLeadingTo(file, draft.name, texts);
      return blameImport(problem, { ...link, file: draft.name }, file, texts.get(file)!);
    });
    this.#isStale = !analysis;
    if (analysis) this.#working = { analysis, parser: loadParser(analysis) };
  }
}

function importLeadingTo(
  wanted: string,
  root: string,
  texts: ReadonlyMap<string, string>,
): { start: number; end: number } {
  const importsOf = (name: string): ReturnType<typeof survey>['imports'] =>
    survey(texts.get(name) ?? '').imports;
  return importsOf(root).find(({ path }) => {
    const reached = new Set([resolvePath(path, root)]);
    for (const name of reached) {
      for (const link of importsOf(name)) reached.add(resolvePath(link.path, name));
    }
    return reached.has(wanted);
  })!;
}

function summarize({ syntax, automaton }: Analysis): string {
  const rules = syntax.rules.length;
  return `${rules} ${rules === 1 ? 'rule' : 'rules'}, ${automaton.states.length} states`;
}
