// A client's shared data in Redis. A value is named by its digest, so it goes over once however many jobs hold it.
import { createHash } from "node:crypto";
import { encode } from "./codec.js";
import type { Store } from "./store.js";

/** Values that no job holds stay for the next job of a search. Past this many, the oldest goes. */
const MOST_IDLE = 4;
/** A hash takes less than 2 GiB at a time. */
const STRIDE = 2 ** 30;

export interface Shelved {
  readonly name: string;
  /** Sends the value, unless Redis has it. */
  send(): Promise<void>;
  release(): void;
}

function pack(value: unknown): { name: string; bytes: Buffer } {
  const bytes = encode(value);
  const hash = createHash("sha256");
  for (let start = 0; start < bytes.length; start += STRIDE) hash.update(bytes.subarray(start, start + STRIDE));
  return { name: `shared:${hash.digest("hex")}`, bytes };
}

export function createShelf(store: Store): (value: unknown) => Shelved {
  const packed = new WeakMap<object, ReturnType<typeof pack>>();
  /** In the order of their last use. */
  const entries = new Map<string, { holders: number; sending?: Promise<void>; removing?: Promise<void> }>();

  function evict(): void {
    const idle = [...entries].filter(([, { holders, sending, removing }]) => holders === 0 && !sending && !removing);
    for (const [name, entry] of idle.slice(0, -MOST_IDLE)) {
      entry.removing = store
        .remove(name)
        .catch(() => {})
        .then(() => {
          entry.removing = undefined;
          if (entry.holders === 0) entries.delete(name);
        });
    }
  }

  return (value) => {
    const { name, bytes } = packed.get(Object(value)) ?? pack(value);
    packed.set(Object(value), { name, bytes });
    const entry = entries.get(name) ?? { holders: 0 };
    entries.delete(name);
    entries.set(name, entry);
    entry.holders++;
    const upload = async (): Promise<void> => {
      await entry.removing;
      if (!(await store.has(name))) await store.put(name, bytes);
    };
    return {
      name,
      send() {
        entry.sending ??= upload().finally(() => {
          entry.sending = undefined;
        });
        return entry.sending;
      },
      release() {
        entry.holders--;
        evict();
      },
    };
  };
}
