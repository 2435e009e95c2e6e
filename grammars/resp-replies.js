// Actions that nest the frames of resp.pbnf into replies:
// `streamNodes(socket, 'frame', { actions: new RespReplies() })` yields each as soon as it is whole.

/** An error that the server sent. It is a value like any other, and is not thrown. */
export class ReplyError extends Error {
  name = 'ReplyError';
}

/** What the server sent unasked, such as a message on a channel. */
export class Push extends Array {}

const decoder = new TextDecoder();

/** Without the mark of its type, or its CRLF. */
const lineOf = ({ text }) => text.slice(1, -2);

function bytesOf({ pieces }) {
  if (pieces.length === 1) return pieces[0].bytes;
  const whole = new Uint8Array(pieces.reduce((sum, { bytes }) => sum + bytes.length, 0));
  let at = 0;
  for (const { bytes } of pieces) {
    whole.set(bytes, at);
    at += bytes.length;
  }
  return whole;
}

function mapOf(items) {
  const map = new Map();
  for (let at = 0; at < items.length; at += 2) map.set(items[at], items[at + 1]);
  return map;
}

/** By header: how many values each of its entries has, and what they make. */
const AGGREGATES = {
  arrayHeader: { width: 1, make: (items) => items },
  setHeader: { width: 1, make: (items) => new Set(items) },
  pushHeader: { width: 1, make: (items) => Push.from(items) },
  mapHeader: { width: 2, make: mapOf },
  // Attributes are remarks on the value after them, and no value themselves.
  attributeHeader: { width: 2, make: () => undefined },
};

/** The actions for one stream. */
export class RespReplies {
  /** The aggregates that still lack values, innermost last. */
  #open = [];

  stream({ frames }) {
    if (this.#open.length > 0) throw new SyntaxError('the input ends inside an aggregate');
    return frames;
  }

  /** Returns a reply if this frame is its last. */
  frame({ header, value }) {
    if (header !== undefined) {
      const { width, make } = AGGREGATES[header.type];
      const length = width * Number(lineOf(header));
      if (length > 0) return void this.#open.push({ length, make, items: [] });
      value = make([]);
    }
    while (value !== undefined && this.#open.length > 0) {
      const { length, make, items } = this.#open.at(-1);
      if (items.push(value) < length) return undefined;
      this.#open.pop();
      value = make(items);
    }
    return value;
  }

  simpleString(node) {
    return lineOf(node);
  }

  simpleError(node) {
    return new ReplyError(lineOf(node));
  }

  /** A `bigint` where a number would lose digits. */
  integer(node) {
    const value = Number(lineOf(node));
    return Number.isSafeInteger(value) ? value : BigInt(lineOf(node));
  }

  bigNumber(node) {
    return BigInt(lineOf(node));
  }

  double(node) {
    return Number(lineOf(node).replace('inf', 'Infinity'));
  }

  boolean(node) {
    return lineOf(node) === 't';
  }

  null() {
    return null;
  }

  bulkString(node) {
    return bytesOf(node);
  }

  bulkError(node) {
    return new ReplyError(decoder.decode(bytesOf(node)));
  }

  /** Without its format, such as `txt:`. */
  verbatimString(node) {
    return decoder.decode(bytesOf(node).subarray(4));
  }
}
