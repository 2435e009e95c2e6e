// Writes `build`, which plays the tape, and a function for each step.
//
// Finished nodes lie on one flat stack, `values`. A rule that makes no node leaves them there, so
// a list costs nothing until its parent takes it, in one array of the right size.
//
// V8 inlines the busy steps into `build`. The others stay apart, so that what it learns about one
// of them later doesn't throw away the code of all.

import { ENTRY_SIZE, type Rework } from '../../runtime/format.js';
import { formatItem } from '../lr/format-item.js';
import type { Field, NodeType } from '../model/grammar.js';
import type { Plan } from '../plan/index.js';
import type { ReduceStep, Step } from '../plan/steps.js';
import { Names, pascalCase } from './names.js';
import {
  comment,
  commentList,
  destructure,
  namesIn,
  propertyKey,
  stringLiteral,
  lines,
} from './text.js';

const MARK = 'starts[slot] = base + from;\nheights[slot] = top;\n';
const MARK_EMPTY = 'starts[slot] = -1;\nheights[slot] = top;\n';
const LEAF_CONTENTS = {
  nothing: ['text: ""'],
  text: ['text: tokenText(parser, from, to)'],
  bytes: [
    'text: tokenText(parser, from, to)',
    'bytes: bytesBetween(parser, base + from, base + to)',
  ],
};
const PARAMETERS = ['slot', 'from', 'to'];
const MAX_PRODUCTIONS_SHOWN = 3;

const at = (place: number): string => (place === 0 ? 'slot' : `slot + ${place}`);

function reworkCode(plan: readonly Rework[]): string {
  const spell = (value: unknown): string =>
    typeof value === 'string' ? stringLiteral(value) : String(value);
  const entries = plan.map((entry) =>
    Object.entries(entry).map(([key, value]) => `${key}: ${spell(value)}`),
  );
  return plan.length === 0
    ? ''
    : `reworkValues(parser, slot, [${entries.map((entry) => `{ ${entry} }`)}]);\n`;
}

function fieldValue({ name, count }: Field, { segments }: ReduceStep): string {
  if (segments === undefined)
    return `pickField(values, first, top, ${stringLiteral(name)})${count === 'many' ? '' : '[0]'}`;
  const bound = (index: number): string =>
    index === 0 ? 'first' : index < segments.length ? `at${segments[index]!.place}` : 'top';
  const own = [...segments.keys()].filter((index) => segments[index]!.field === name);
  const lists = own.map((index) => `listOf(values, ${bound(index)}, ${bound(index + 1)})`);
  const [index] = own;
  if (index === undefined) return count === 'many' ? '[]' : 'undefined';
  if (count === 'many')
    return lists.length === 1 ? lists[0]! : `[${lists.map((list) => `...${list}`)}]`;
  // An action may have dropped the value.
  return `${bound(index)} < ${bound(index + 1)} ? values[${bound(index)}] : undefined`;
}

class StepWriter {
  private readonly plan: Plan;
  private readonly nodeTypes: ReadonlyMap<string, NodeType>;
  private readonly names = new Names();
  /** Hooks are told the latest node, even one that its action drops. */
  readonly hasHooks: boolean;

  constructor(plan: Plan) {
    this.plan = plan;
    this.nodeTypes = new Map(plan.grammar.nodeTypes.map((type) => [type.name, type]));
    this.hasHooks = plan.grammar.rules.some(({ hook }) => hook !== undefined);
  }

  /** A function that returns the value to put on the stack, if there is one. */
  write(step: Step, number: number): { name: string; code: string } {
    const { title, heading = '', before = '', body } = this.describe(step, number);
    const name = this.names.claim(title);
    const locals = destructure(
      ['values', 'top', 'starts', 'heights', 'actions', 'base', 'locate'],
      'parser',
      body,
    );
    const used = namesIn(before + body);
    const parameters = PARAMETERS.map((each) => `${used.has(each) ? '' : '_'}${each}: number`);
    const result = used.has('return') ? 'unknown' : 'void';
    return {
      name,
      code: `${heading}function ${name}(parser: ParserState, ${parameters.join(', ')}): ${result} {\n${before}${locals}${body}}\n\n`,
    };
  }

  private describe(
    step: Step,
    number: number,
  ): { title: string; heading?: string; before?: string; body: string } {
    const { grammar, steps } = this.plan;
    switch (step.kind) {
      case 'skip':
        return { title: 'stepSkipped', body: 'reportSkipped(parser, slot, from, to);\n' };
      case 'mark':
        return {
          title: 'stepMark',
          heading: comment('A token that a node or a field may start at'),
          body: MARK,
        };
      case 'hook':
        return {
          title: `stepHook${pascalCase(step.name)}`,
          body: `${MARK_EMPTY}callHook(parser, ${stringLiteral(step.name)}, base + to);\n`,
        };
      case 'leaf': {
        const properties = ['start: base + from', 'end: base + to', ...LEAF_CONTENTS[step.holds]];
        if (step.type !== undefined)
          return {
            title: `make${pascalCase(step.type)}`,
            body: MARK + this.makeNode(step.type, properties),
          };
        const heading = comment('A token whose leaf is not known yet');
        return { title: 'stepBare', heading, body: `${MARK}return { type: "", ${properties} };\n` };
      }
      case 'reduce': {
        const items = steps.served
          .get(number)!
          .map((production) =>
            formatItem(grammar, { production, dot: grammar.productions[production]!.uses.length }),
          );
        return {
          title: step.node === undefined ? 'stepTidy' : `make${pascalCase(step.node.type)}`,
          heading: commentList(items, MAX_PRODUCTIONS_SHOWN),
          before: reworkCode(step.rework),
          body: this.reduce(step),
        };
      }
    }
  }

  private reduce(step: ReduceStep): string {
    const { node, segments } = step;
    let code = step.empty ? MARK_EMPTY : '';
    for (let place = 1; place < step.lead; place++) {
      code += `if (starts[slot]! < 0) starts[slot] = starts[${at(place)}]!;\n`;
    }
    if (node === undefined) return code;

    const start = step.nullable ? `starts[slot]! < 0 ? base + to : starts[slot]!` : `starts[slot]!`;
    const contents = {
      leaf: () => [`text: textBetween(parser, ${start}, base + to)`],
      children: () => ['children: listOf(values, first, top)'],
      fields: () =>
        this.nodeTypes
          .get(node.type)!
          .fields!.map((field) => `${propertyKey(field.name)}: ${fieldValue(field, step)}`),
    }[node.form]();
    const made = this.makeNode(
      node.type,
      [`start: ${start}`, 'end: base + to', ...contents],
      'parser.top = first;\n',
    );
    const used = namesIn(made);
    code += `const first = heights[slot]!;\n`;
    for (const { place } of segments ?? []) {
      if (used.has(`at${place}`)) code += `const at${place} = heights[${at(place)}]!;\n`;
    }
    return code + made;
  }

  private makeNode(type: string, properties: readonly string[], then?: string): string {
    const name = stringLiteral(type);
    const action = `actions[${name}]`;
    const given = this.hasHooks ? '(parser.latest = node)' : 'node';
    return lines(
      `const node: Draft = { type: ${name}, ${properties} };`,
      'if (locate !== undefined) node.loc = locate(node.start, node.end);',
      then,
      type in Object.prototype
        ? `return applyAction(actions, ${name}, ${given});`
        : `return ${action} === undefined ? asIs(node) : ${action}(${given});`,
    );
  }
}

export function emitBuild(plan: Plan): string {
  const writer = new StepWriter(plan);
  const functions = [...plan.steps.steps].map(([number, step]) => ({
    number,
    ...writer.write(step, number),
  }));
  const call = (callee: string): string => `value = ${callee}(parser, ${PARAMETERS});\n`;
  const byName = functions.length <= plan.budget.builderSteps;
  const cases = functions.map(({ name, number }) => `case ${number}:\n${call(name)}break;\n`);
  const perform = byName
    ? `let value: unknown;\nswitch (tape[i]) {\n${cases.join('')}}\n`
    : `const ${call('steps[tape[i]!]!')}`;
  return `/** Plays a stretch of the tape: makes the nodes, and runs their actions. */
    function build(parser: ParserState, tapeStart: number, tapeEnd: number): void {
      const { tape } = arrays;
      const { values } = parser;
      for (let i = tapeStart; i < tapeEnd; i += ${ENTRY_SIZE}) {
        ${PARAMETERS.map((name, index) => `const ${name} = tape[i + ${index + 1}]!;\n`).join('')}${perform}if (parser.top < parser.floor) parser.floor = parser.top;
        if (value !== undefined) values[parser.top++] = ${writer.hasHooks ? 'parser.latest = ' : ''}value;
      }
    }

    ${byName ? '' : `const steps = [${functions.map(({ name }) => name)}];\n\n`}${functions.map(({ code }) => code).join('')}`;
}
