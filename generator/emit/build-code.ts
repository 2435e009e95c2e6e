// Writes `build`, which plays the tape: one case for each step.
//
// Finished nodes lie on one flat stack, `values`. A rule that makes no node leaves them there, so
// a list costs nothing until its parent takes it, in one array of the right size.

import { ENTRY_SIZE, type Rework } from '../../runtime/format.js';
import { formatItem } from '../lr/format-item.js';
import type { Field, NodeType } from '../model/grammar.js';
import type { Plan } from '../plan/index.js';
import type { ReduceStep, Step } from '../plan/steps.js';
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
const MAX_PRODUCTIONS_SHOWN = 3;

interface Context {
  readonly nodeTypes: ReadonlyMap<string, NodeType>;
  /** Hooks are told the latest node, even one that its action drops. */
  readonly hasHooks: boolean;
}

const at = (place: number): string => (place === 0 ? 'slot' : `slot + ${place}`);

function makeNode(type: string, properties: readonly string[], { hasHooks }: Context): string {
  const name = stringLiteral(type);
  const action = `actions[${name}]`;
  const value =
    type in Object.prototype
      ? `b.act(${name}, node)`
      : `${action} === undefined ? node : ${action}(node)`;
  return `const node = { type: ${name}, ${properties.join(', ')} };\n${hasHooks ? 'b.latest = node;\n' : ''}value = ${value};\n`;
}

function leafCode(type: string | undefined, hasText: boolean, context: Context): string {
  const properties = [
    'start: base + from',
    'end: base + to',
    `text: ${hasText ? 'b.text(from, to)' : '""'}`,
  ];
  const code =
    type === undefined
      ? `value = { type: "", ${properties.join(', ')} };\n`
      : makeNode(type, properties, context);
  return `${MARK}${code}break;\n`;
}

function reworkCode(plan: readonly Rework[]): string {
  const spell = (value: unknown): string =>
    typeof value === 'string' ? stringLiteral(value) : String(value);
  const entries = plan.map(
    (entry) =>
      `{ ${Object.entries(entry)
        .map(([key, value]) => `${key}: ${spell(value)}`)
        .join(', ')} }`,
  );
  return plan.length === 0 ? '' : `top = b.rework(slot, top, [${entries.join(', ')}]);\n`;
}

function fieldValue({ name, count }: Field, { segments }: ReduceStep): string {
  if (segments === undefined)
    return `b.pick(first, top, ${stringLiteral(name)})${count === 'many' ? '' : '[0]'}`;
  const bound = (index: number): string =>
    index === 0 ? 'first' : index < segments.length ? `at${segments[index]!.place}` : 'top';
  const own = [...segments.keys()].filter((index) => segments[index]!.field === name);
  const slices = own.map((index) => `values.slice(${bound(index)}, ${bound(index + 1)})`);
  const [index] = own;
  if (index === undefined) return count === 'many' ? '[]' : 'undefined';
  if (count === 'many')
    return slices.length === 1
      ? slices[0]!
      : `[${slices.map((slice) => `...${slice}`).join(', ')}]`;
  // An action may have dropped the value.
  return `${bound(index)} < ${bound(index + 1)} ? values[${bound(index)}] : undefined`;
}

function reduceCode(step: ReduceStep, context: Context): string {
  const { node, segments } = step;
  let code = step.empty ? 'starts[slot] = -1;\nheights[slot] = top;\n' : '';
  for (let place = 1; place < step.lead; place++) {
    code += `if (starts[slot]${SURE} < 0) starts[slot] = starts[${at(place)}]${SURE};\n`;
  }
  code += reworkCode(step.rework);
  if (node === undefined) return `${code}continue;\n`;

  const start = step.nullable
    ? `starts[slot]${SURE} < 0 ? base + to : starts[slot]${SURE}`
    : `starts[slot]${SURE}`;
  const contents = {
    leaf: () => [`text: b.covered(${start}, base + to)`],
    children: () => ['children: values.slice(first, top)'],
    fields: () =>
      context.nodeTypes
        .get(node.type)!
        .fields!.map((field) => `${propertyKey(field.name)}: ${fieldValue(field, step)}`),
  }[node.form]();
  const made = makeNode(node.type, [`start: ${start}`, 'end: base + to', ...contents], context);
  const used = namesIn(made);
  code += `const first = heights[slot]${SURE};\n`;
  for (const { place } of segments ?? []) {
    if (used.has(`at${place}`)) code += `const at${place} = heights[${at(place)}]${SURE};\n`;
  }
  return `${code}${made}top = first;\nbreak;\n`;
}

function stepCase(plan: Plan, step: Step, number: number, context: Context): string {
  const { grammar, steps } = plan;
  switch (step.kind) {
    case 'skip':
      return `case ${number}: // Skipped text\nb.skipped(slot, from, to);\ncontinue;\n`;
    case 'mark':
      return `case ${number}: // A token that a node or a field may start at\n${MARK}continue;\n`;
    case 'leaf': {
      const what =
        step.type === undefined ? 'A token whose leaf is not known yet' : `The leaf ${step.type}`;
      return `case ${number}: {\n${comment(what)}${leafCode(step.type, step.hasText, context)}}\n`;
    }
    case 'reduce': {
      const items = steps.served[number]!.map((production) =>
        formatItem(grammar, { production, dot: grammar.productions[production]!.uses.length }),
      );
      return `case ${number}: {\n${commentList(items, MAX_PRODUCTIONS_SHOWN)}${reduceCode(step, context)}}\n`;
    }
  }
}

function buildFunction(name: string, cases: string, hasHooks: boolean): string {
  const makesValues = namesIn(cases).has('value');
  const keep = `if (top < b.floor) b.floor = top;
    if (value !== undefined) values[top++] = value;\n${hasHooks ? 'if (value !== undefined) b.latest = value;\n' : ''}`;
  const step = `switch (tape[i]) {\n${cases}}\n${makesValues ? keep : ''}`;
  const used = namesIn(step);
  const entry = ['slot', 'from', 'to'].map((field, index) =>
    used.has(field) ? `const ${field} = tape[i + ${index + 1}]${SURE};\n` : '',
  );
  return `function ${name}(b${typed(': BuildState')}, tapeStart${typed(': number')}, tapeEnd${typed(': number')})${typed(': void')} {
    const { tape } = arrays;
    ${destructure(['values', 'starts', 'heights', 'actions', 'base'], 'b', step)}let { top } = b;
    for (let i = tapeStart; i < tapeEnd; i += ${ENTRY_SIZE}) {
      ${entry.join('')}${makesValues ? `let value${typed(': unknown')};\n` : ''}${step}}
    b.top = top;
  }\n\n`;
}

export function emitBuild(plan: Plan): string {
  const { grammar, steps, budget } = plan;
  const nodeTypes = new Map(grammar.nodeTypes.map((type) => [type.name, type]));
  const hasHooks = grammar.rules.some(({ hook }) => hook !== undefined);
  const cases = steps.steps.map((step, number) =>
    stepCase(plan, step, number, { nodeTypes, hasHooks }),
  );
  const size = budget.builderSteps;
  const [first, ...others] = Array.from({ length: Math.ceil(cases.length / size) }, (_, part) =>
    cases.slice(part * size, (part + 1) * size).join(''),
  );
  const names = others.map((_, index) => `buildPart${index + 1}`);
  const further = `default:
    b.top = top;
    BUILD_PARTS[Math.floor(tape[i]${SURE} / ${size}) - 1]${SURE}(b, i, i + ${ENTRY_SIZE});
    top = b.top;
    continue;\n`;
  return [
    others.length === 0 ? '' : `const BUILD_PARTS = [${names.join(', ')}];\n\n`,
    '/** Plays a stretch of the tape: makes the nodes, and runs their actions. */\n',
    buildFunction('build', first! + (others.length === 0 ? '' : further), hasHooks),
    ...others.map((part, index) => buildFunction(names[index]!, part, hasHooks)),
  ].join('');
}
