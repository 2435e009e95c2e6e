// Checks the `%counted` tokens. Without errors, each has its modes to itself, and leads out of them.

import { DEFAULT_MODE, type ModeId } from '../model/grammar.js';
import type { Log } from '../read/log.js';
import { components } from './components.js';
import { describe, type TokenEntry } from './tokens.js';

export function checkCounted(
  tokens: readonly TokenEntry[],
  modes: readonly string[],
  log: Log,
): void {
  const owners = new Map<ModeId, TokenEntry>();
  for (const token of tokens.filter(({ counted }) => counted)) {
    if (token.modes.includes(DEFAULT_MODE)) {
      const sample = `%mode body ${token.name}; %push body Header; %pop ${token.name};`;
      const message = `counted ${describe(token)} needs a mode of its own, other than default`;
      log.error(token.span, message, { message: `write it as in ${sample}` });
      continue;
    }
    for (const mode of token.modes) if (!owners.has(mode)) owners.set(mode, token);
  }

  for (const token of tokens) {
    for (const mode of token.modes) {
      const owner = owners.get(mode);
      if (!owner || owner === token) continue;
      const message = `counted ${describe(owner)} must be the only token of mode '${modes[mode]}'`;
      log.error(owner.span, message, {
        message: `${describe(token)} is in it too`,
        span: token.span,
      });
    }
  }

  // A body may be empty, so a scanner that stayed among these modes would never move on.
  function countedModesAfter(mode: ModeId): ModeId[] {
    const last = owners.get(mode)!.modeChanges[mode]!.at(-1);
    if (!last) return [mode];
    return last.kind !== 'pop' && owners.has(last.mode) ? [last.mode] : [];
  }
  for (const component of components(owners.keys(), countedModesAfter)) {
    const mode = component[0]!;
    if (component.length === 1 && countedModesAfter(mode)[0] !== mode) continue;
    const owner = owners.get(mode)!;
    const message = `counted ${describe(owner)} must lead out of mode '${modes[mode]}' for good`;
    log.error(owner.span, message, {
      message: `end the body with %pop ${owner.name}; or a %switch to a mode with patterns`,
    });
  }
}
