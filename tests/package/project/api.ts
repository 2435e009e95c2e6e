// A user's build script.

import { generate, GrammarError } from 'dilgen';

const { code, warnings } = await generate("goal := 'a';");
console.log(code.includes('export function parse'), warnings.length);

await generate('goal := missing;').catch((error: unknown) => {
  if (error instanceof GrammarError) console.log(error.diagnostics[0]?.location.column);
});
