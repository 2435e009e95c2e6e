// The entry of the page's worker, which answers one request at a time.

import type { Reply, Request } from '../protocol.js';
import { Session } from './session.js';

declare const self: {
  onmessage: (event: { data: Request }) => void;
  postMessage(reply: Reply): void;
};

const session = new Session();

self.onmessage = ({ data: { name, args } }) => {
  (Reflect.apply(session[name], session, args) as Promise<unknown>).then(
    (value) => self.postMessage({ value }),
    (error: unknown) => self.postMessage({ failure: String(error) }),
  );
};
