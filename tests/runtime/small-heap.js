// Streams 80 MB, and keeps a string from each chunk. Run under a small heap, it dies if input,
// other nodes or the chunks behind the kept strings stay alive.

import { streamNodes } from '../../dist/generated/json.js';

function* chunks() {
  const chunk = Buffer.from(
    `["a string that is worth keeping", ${'true, '.repeat(500)}${' '.repeat(17_000)}1],\n`,
  );
  yield Buffer.from('[');
  for (let n = 0; n < 4000; n++) yield chunk;
}

const kept = [];
try {
  for await (const { text } of streamNodes(chunks(), 'string')) kept.push(text);
} catch ({ line }) {
  console.log(JSON.stringify({ kept: kept.length, line }));
}
