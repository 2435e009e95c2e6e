interface Entry<Value> {
  readonly value: Value;
  readonly priority: number;
  readonly arrival: number;
}

/** A binary heap. The lowest priority leaves first, and of equals the one that came first. */
export class Queue<Value> {
  private readonly heap: Entry<Value>[] = [];
  private arrivals = 0;

  add(value: Value, priority: number): void {
    const { heap } = this;
    const entry = { value, priority, arrival: this.arrivals++ };
    let place = heap.length;
    while (place > 0 && precedes(entry, heap[(place - 1) >> 1]!)) {
      heap[place] = heap[(place - 1) >> 1]!;
      place = (place - 1) >> 1;
    }
    heap[place] = entry;
  }

  /** Takes values out until none is left, including those added on the way. */
  *drain(): Generator<Value> {
    while (this.heap.length > 0) yield this.take();
  }

  private take(): Value {
    const { heap } = this;
    const { value } = heap[0]!;
    const last = heap.pop()!;
    let place = 0;
    for (let child = 1; child < heap.length; child = 2 * place + 1) {
      if (child + 1 < heap.length && precedes(heap[child + 1]!, heap[child]!)) child++;
      if (!precedes(heap[child]!, last)) break;
      heap[place] = heap[child]!;
      place = child;
    }
    if (heap.length > 0) heap[place] = last;
    return value;
  }
}

function precedes(a: Entry<unknown>, b: Entry<unknown>): boolean {
  return a.priority < b.priority || (a.priority === b.priority && a.arrival < b.arrival);
}
