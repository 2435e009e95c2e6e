// A draft as the fragment of a URL, which a browser never sends to a server.

import type { Draft } from '../protocol.js';

export const LINK_PREFIX = '#draft=';
/** Chromium opens no longer URL. */
export const MAX_LINK_LENGTH = 2_000_000;
/** A short link can inflate to gigabytes. */
const MAX_DRAFT_BYTES = 32 << 20;

export async function toFragment(draft: Draft): Promise<string> {
  const packed = new Blob([JSON.stringify(draft)])
    .stream()
    .pipeThrough(new CompressionStream('deflate'));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return LINK_PREFIX + base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** Nothing if the link is damaged. */
export async function fromFragment(fragment: string): Promise<Draft | undefined> {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      if ((size += chunk.length) > MAX_DRAFT_BYTES) controller.error();
      else controller.enqueue(chunk);
    },
  });
  try {
    const base64 = fragment.slice(LINK_PREFIX.length).replaceAll('-', '+').replaceAll('_', '/');
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const inflated = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate'));
    return asDraft(await new Response(inflated.pipeThrough(limit)).json());
  } catch {
    return undefined;
  }
}

/** What comes from outside the page may have any shape. */
export function asDraft(value: unknown): Draft | undefined {
  const { name, grammar, input, imports, start } = Object(value) as Draft;
  if (typeof imports !== 'object' || imports === null) return undefined;
  const texts: unknown[] = [name, grammar, input, start ?? '', ...Object.values(imports)];
  if (texts.some((text) => typeof text !== 'string')) return undefined;
  return { name, grammar, input, imports, start };
}
