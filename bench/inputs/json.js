// JSON as web services send it: records of several shapes, with nesting, escapes and every number form.

import { capitalise, fill, Random, WORDS } from './random.js';

const FOREIGN_WORDS = `
  café naïve größe übung año señal żółć příliš αριθμός λέξη δέντρο строка значение порядок 東京 データ
  解析器 检索 문자열 ประโยค مرحبا שלום नमस्ते 🙂 🚀 €`
  .trim()
  .split(/\s+/);

function recordMaker(random, words) {
  const phrase = (low, high) => random.phrase(low, high, words);
  const word = () => random.pick(WORDS);
  const decimal = (limit, digits) => Number((random.fraction() * limit).toFixed(digits));
  const date = () => new Date(random.between(1.5e12, 1.7e12)).toISOString();
  const prose = () =>
    random.weighted(
      [8, () => phrase(3, 18)],
      [1, () => `${phrase(2, 8)}\n${phrase(2, 8)}`],
      [1, () => `${phrase(1, 5)} "${phrase(1, 2)}"\t${word()}\\${word()}\u001b`],
    );
  const user = () => ({
    id: random.between(1, 9_999_999),
    name: capitalise(phrase(2, 2)),
    email: `${word()}.${word()}@example.com`,
    verified: random.chance(0.7),
    ...(random.chance(0.4) && { bio: random.chance(0.7) ? prose() : null }),
  });
  const post = (depth) => ({
    author: user(),
    created: date(),
    text: prose(),
    tags: random.several(0, 4, () => phrase(1, 1)),
    score: random.between(-20, 500),
    replies: random.several(0, depth, () => post(depth - 1)),
  });
  const order = () => ({
    reference: random.between(2 ** 40, 2 ** 44).toString(16),
    status: random.pick(['open', 'paid', 'shipped', 'returned']),
    customer: user(),
    lines: random.several(1, 4, () => ({
      title: phrase(1, 4),
      quantity: random.between(1, 12),
      price: decimal(300, 2),
    })),
    coupon: random.chance(0.2) ? word().toUpperCase() : null,
  });
  const track = () => ({
    label: phrase(1, 3),
    points: random.several(2, 8, () => [decimal(180, 5), -decimal(90, 5)]),
    tolerance: Number(`${decimal(9, 2)}e-${random.between(7, 12)}`),
  });
  const settings = () => ({
    url: `https://example.com/${word()}/${word()}?page=${random.between(1, 40)}`,
    options: Object.fromEntries(
      random.several(0, 6, () => [word(), random.pick([true, false, null, 0, 64, phrase(1, 2)])]),
    ),
  });
  return () => random.pick([user, () => post(2), order, track, settings])();
}

export function jsonDocument(size, { seed = 1, indent = 0, foreign = false } = {}) {
  const words = foreign ? [...WORDS.slice(0, 40), ...FOREIGN_WORDS] : WORDS;
  const record = recordMaker(new Random(seed), words);
  const records = fill(size, () => JSON.stringify(record(), null, indent));
  return `[${records.join(indent > 0 ? ',\n' : ',')}]`;
}

/** Documents of 80 to 120 bytes, one a line. */
export function jsonMessages(count) {
  const record = recordMaker(new Random(2), WORDS);
  const messages = [];
  while (messages.length < count) {
    const message = JSON.stringify(record());
    if (Math.abs(message.length - 100) <= 20) messages.push(message);
  }
  return messages.join('\n');
}

/** Flat log records, each with a comma and a line end after it. */
export function logLines(size) {
  const random = new Random(3);
  return fill(size, () => {
    const record = {
      time: random.between(1.5e12, 1.7e12),
      level: random.pick(['debug', 'info', 'warning']),
      message: random.phrase(10, 50) + (random.chance(0.02) ? random.pick(FOREIGN_WORDS) : ''),
      cached: random.chance(0.5),
    };
    return `${JSON.stringify(record)},\n`;
  });
}
