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
  SURE,
  typed,
} from './text.js';

const MARK = 'starts[slot] = base + from;\nheights[slot] = top;\n';
const PARAMETERS = ['slot', 'from', 'to'];
const MAX_PRODUCTIONS_SHOWN = 3;

const at = (place: number): string => (place === 0 ? 'slot' : `slot + ${place}`);

function reworkCode(plan: readonly Rework[]): string {
  const spell = (value: unknown): string =>
    typeof value === 'string' ? stringLiteral(value) : String(value);
  const entries = plan.map((entry) =>
    Object.entries(entry).map(([key, value]) => `${key}: ${spell(value)}`),
  );
  return plan.length === 0 ? '' : `b.rework(slot, [${entries.map((entry) => `{ ${entry} }`)}]);\n`;
}

function fieldValue({ name, count }: Field, { segments }: ReduceStep): string {
  if (segments === undefined)
    return `b.pick(first, ${stringLiteral(name)})${count === 'many' ? '' : '[0]'}`;
  const bound = (index: number): string =>
    index === 0 ? 'first' : index < segments.length ? `at${segments[index]!.place}` : 'top';
  const own = [...segments.keys()].filter((index) => segments[index]!.field === name);
  const lists = own.map((index) => `b.list(${bound(index)}, ${bound(index + 1)})`);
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
    const { title, heading, before = '', body } = this.describe(step, number);
    const name = this.names.claim(title);
    const locals = destructure(
      ['values', 'top', 'starts', 'heights', 'actions', 'base'],
      'b',
      body,
    );
    const used = namesIn(before + body);
    const parameters = PARAMETERS.map(
      (each) => `${used.has(each) ? '' : '_'}${each}${typed(': number')}`,
    );
    const result = typed(used.has('return') ? ': unknown' : ': void');
    return {
      name,
      code: `${heading}function ${name}(b${typed(': BuildState')}, ${parameters})${result} {\n${before}${locals}${body}}\n\n`,
    };
  }

  private describe(
    step: Step,
    number: number,
  ): { title: string; heading: string; before?: string; body: string } {
    const { grammar, steps, budget } = this.plan;
    const inlined = number < budget.builderSteps;
    switch (step.kind) {
      case 'skip':
        return { title: 'stepSkipped', heading: '', body: 'b.skipped(slot, from, to);\n' };
      case 'mark':
        return {
          title: 'stepMark',
          heading: comment('A token that a node or a field may start at'),
          body: MARK,
        };
      case 'leaf': {
        const properties = [
          'start: base + from',
          'end: base + to',
          `text: ${step.hasText ? 'b.text(from, to)' : '""'}`,
        ];
        if (step.type !== undefined)
          return {
            title: `make${pascalCase(step.type)}`,
            heading: '',
            body: MARK + this.makeNode(step.type, properties, inlined),
          };
        const heading = comment('A token whose leaf is not known yet');
        return { title: 'stepBare', heading, body: `${MARK}return { type: "", ${properties} };\n` };
      }
      case 'reduce': {
        const items = steps.served[number]!.map((production) =>
          formatItem(grammar, { production, dot: grammar.productions[production]!.uses.length }),
        );
        const title = step.node === undefined ? 'stepTidy' : `make${pascalCase(step.node.type)}`;
        return {
          title,
          heading: commentList(items, MAX_PRODUCTIONS_SHOWN),
          before: reworkCode(step.rework),
          body: this.reduce(step, inlined),
        };
      }
    }
  }

  private reduce(step: ReduceStep, inlined: boolean): string {
    const { node, segments } = step;
    let code = step.empty ? 'starts[slot] = -1;\nheights[slot] = top;\n' : '';
    for (let place = 1; place < step.lead; place++) {
      code += `if (starts[slot]${SURE} < 0) starts[slot] = starts[${at(place)}]${SURE};\n`;
    }
    if (node === undefined) return code;

    const start = step.nullable
      ? `starts[slot]${SURE} < 0 ? base + to : starts[slot]${SURE}`
      : `starts[slot]${SURE}`;
    const contents = {
      leaf: () => [`text: b.covered(${start}, base + to)`],
      children: () => ['children: b.list(first, top)'],
      fields: () =>
        this.nodeTypes
          .get(node.type)!
          .fields!.map((field) => `${propertyKey(field.name)}: ${fieldValue(field, step)}`),
    }[node.form]();
    const made = this.makeNode(
      node.type,
      [`start: ${start}`, 'end: base + to', ...contents],
      // `pick` needs `top` as it was.
      inlined && (node.form !== 'fields' || segments !== undefined),
      'b.top = first;\n',
    );
    const used = namesIn(made);
    code += `const first = heights[slot]${SURE};\n`;
    for (const { place } of segments ?? []) {
      if (used.has(`at${place}`)) code += `const at${place} = heights[${at(place)}]${SURE};\n`;
    }
    return code + made;
  }

  private makeNode(
    type: string,
    properties: readonly string[],
    inlined: boolean,
    then = '',
  ): string {
    const name = stringLiteral(type);
    const action = `actions[${name}]`;
    const node = `{ type: ${name}, ${properties} }`;
    // With a literal of its own, V8 needn't allocate a node that the action only takes apart.
    if (inlined && !this.hasHooks && !(type in Object.prototype)) {
      return `${then}return ${action} === undefined ? ${node} : ${action}(${node});\n`;
    }
    const value =
      type in Object.prototype
        ? `b.act(${name}, node)`
        : `${action} === undefined ? node : ${action}(node)`;
    return `const node = ${node};\n${then}${this.hasHooks ? 'b.latest = node;\n' : ''}return ${value};\n`;
  }
}

export function emitBuild(plan: Plan): string {
  const writer = new StepWriter(plan);
  const functions = plan.steps.steps.map((step, number) => writer.write(step, number));
  const names = functions.map(({ name }) => name);
  const count = plan.budget.builderSteps;
  const call = (callee: string): string => `value = ${callee}(b, ${PARAMETERS});\n`;
  const cases = names
    .slice(0, count)
    .map((name, number) => `case ${number}:\n${call(name)}break;\n`);
  const hasMore = names.length > count;
  if (hasMore) cases.push(`default:\n${call(`furtherSteps[tape[i]${SURE} - ${count}]${SURE}`)}`);
  return `/** Plays a stretch of the tape: makes the nodes, and runs their actions. */
    function build(b${typed(': BuildState')}, tapeStart${typed(': number')}, tapeEnd${typed(': number')})${typed(': void')} {
      const { tape } = arrays;
      const { values } = b;
      for (let i = tapeStart; i < tapeEnd; i += ${ENTRY_SIZE}) {
        ${PARAMETERS.map((name, index) => `const ${name} = tape[i + ${index + 1}]${SURE};\n`).join('')}let value${typed(': unknown')};
        switch (tape[i]) {\n${cases.join('')}}
        if (b.top < b.floor) b.floor = b.top;
        if (value !== undefined) values[b.top++] = ${writer.hasHooks ? 'b.latest = ' : ''}value;
      }
    }

    ${hasMore ? `const furtherSteps = [${names.slice(count)}];\n\n` : ''}${functions.map(({ code }) => code).join('')}`;
}
