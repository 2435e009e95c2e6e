import { figure } from '../harness/present.js';
import { consult } from '../harness/processes.js';
import { median } from '../harness/statistics.js';
import { atLeast, timeRatio, timingOf } from '../harness/targets.js';
import { CLOSE_RACE, raceRow } from './entrants.js';

const percent = (outcomes, test) => (100 * outcomes.filter(test).length) / outcomes.length;
const isRepaired = ({ recoveries }) => recoveries.every((recovery) => recovery === 'repair');
const hasOneMessage = ({ recoveries }) => recoveries.length === 1;

function describeKind(outcomes, kind) {
  const own = outcomes.filter((outcome) => outcome.kind === kind);
  const [repaired, single] = [isRepaired, hasOneMessage].map((test) => figure(percent(own, test)));
  return `${own.length} ${kind}s: ${repaired}% repaired, ${single}% with one message.`;
}

function mistakesRow(grammar, title, [repaired, single]) {
  function run(settings) {
    const outcomes = consult('mistakes.js', [grammar, settings.quick ? '100' : '1000'], settings);
    const times = outcomes.map(({ ms }) => ms);
    return {
      notes: [
        ...['insertion', 'deletion', 'replacement'].map((kind) => describeKind(outcomes, kind)),
        `A parse takes ${figure(median(times))} ms, and at most ${figure(Math.max(...times))} ms.`,
      ],
      targets: [
        atLeast('repaired without falling back', percent(outcomes, isRepaired), repaired, '%'),
        atLeast('exactly one message', percent(outcomes, hasOneMessage), single, '%'),
      ],
    };
  }
  return { name: `mistakes-${grammar}`, title: `1,000 one-token mistakes in ${title}`, run };
}

const VALID = [
  { name: 'JSON values', input: 'json-movies', work: 'json/dilgen.js:values' },
  { name: 'DIL tree', input: 'dil-1mb', work: 'dil/dilgen.js:tree' },
];

const validInputRow = raceRow({
  name: 'on-error',
  title: 'Valid input, with recovery on',
  pace: CLOSE_RACE,
  contenders: VALID.flatMap(({ name, input, work }) => [
    { name: `${name}, onError`, input, work: `${work}WithRecovery` },
    { name, input, work },
  ]),
  judge: (timings) =>
    VALID.map(({ name }) => {
      const ratio = timeRatio(timingOf(timings, name), timingOf(timings, `${name}, onError`));
      return atLeast(`${name}, against no onError, with 5% for noise`, ratio, 0.95);
    }),
});

export const RECOVERY_ROWS = [
  mistakesRow('dil', 'DIL', [98, 90]),
  mistakesRow('json', 'JSON', [98, 90]),
  mistakesRow('template', 'template.pbnf', [95, 85]),
  validInputRow,
];
