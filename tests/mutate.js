// Damages texts, for the fuzz tests. FUZZ_RUNS=200000 makes those a long run.

const PIECE =
  /[%#]?\w+|'(?:[^'\\\n]|\\.)*'|"[^"\n]*"|\/(?:[^/\\\n]|\\.)+\/|:=|<<|>>|\^\^|\s+|[^]/gu;
const ODDITIES = [...'\'"/\\[]{}\0\u00a0\u201c\ud800😀\r', '/*', '__proto__', 'constructor', 'i'];

export const runsOr = (usual) => Number(process.env.FUZZ_RUNS ?? usual);

/** Gives a function that grafts a few words from any of the texts onto one of them. */
export function mutator(texts, random) {
  const seeds = texts.map((text) => text.match(PIECE) ?? []);
  return (index = random.below(seeds.length)) => {
    const pieces = [...seeds[index]];
    for (let count = 1 + random.below(3); count > 0; count--) {
      const donor = random.pick([pieces, pieces, random.pick(seeds), ODDITIES]);
      const from = random.below(donor.length);
      const graft = donor.slice(from, from + random.pick([0, 1, 1, 1, 2, 6]));
      pieces.splice(random.below(pieces.length), random.below(2), ...graft);
    }
    return pieces.join('');
  };
}

/** Names the input in whatever the work throws. */
export async function blaming(input, work) {
  try {
    return await work();
  } catch (cause) {
    throw new Error(`${cause.stack}\non ${JSON.stringify(input)}`, { cause });
  }
}
