const ENTRIES_PER_OWNER = 24;

interface Slot<Value> {
  kept?: { value: Value };
}

/** Keeps results for as long as the object that they were worked out from is alive. */
export class Memo {
  private readonly tables = new WeakMap<object, Map<string, Slot<unknown>>>();
  private readonly ids = new WeakMap<object, number>();
  private idCount = 0;

  /** `key` is compared by its JSON, so a large object belongs in it only through `idOf`. */
  get<Value>(owner: object, key: unknown[], compute: () => Value): Value {
    const slot = this.slotOf<Value>(owner, key);
    return (slot.kept ??= { value: compute() }).value;
  }

  /** The same for work that pauses. Nothing is kept of work that is abandoned. */
  *steps<Value>(
    owner: object,
    key: unknown[],
    work: () => Generator<undefined, Value>,
  ): Generator<undefined, Value> {
    const slot = this.slotOf<Value>(owner, key);
    return (slot.kept ??= { value: yield* work() }).value;
  }

  idOf(object: object | undefined): number | undefined {
    if (object && !this.ids.has(object)) this.ids.set(object, this.idCount++);
    return object && this.ids.get(object);
  }

  private slotOf<Value>(owner: object, key: unknown[]): Slot<Value> {
    const table = this.tables.get(owner) ?? new Map<string, Slot<unknown>>();
    this.tables.set(owner, table);
    const text = JSON.stringify(key);
    const slot = table.get(text) ?? {};
    // A map keeps the order of insertion, so its first entry is the least recently used.
    table.delete(text);
    table.set(text, slot);
    if (table.size > ENTRIES_PER_OWNER) table.delete(table.keys().next().value as string);
    return slot as Slot<Value>;
  }
}
