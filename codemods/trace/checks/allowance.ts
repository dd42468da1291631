import { host } from "./host.js";

// All in calls of a comparator. Counting calls and not time gives the same report on every run.
const AT_START = 20_000;
const SHARE_OF_REAL_CALLS = 1 / 16;
const MAX_ALLOWANCES = 2000;

/** How much more checking one kind of sort may have: plenty at first, and then a share of its own work. */
export class Allowance {
  #left = AT_START;
  #refilledAt = 0;
  /** Whether it has ever run out. */
  hasRefused = false;
  /** Called when it first does. */
  readonly onRefusal = new Set<() => void>();

  /** Whether to check a sort that made this many calls. */
  admits(realCalls: number): boolean {
    this.#left += realCalls * SHARE_OF_REAL_CALLS;
    if (host.callsPerSecond) {
      const now = host.seconds();
      this.#left += (now - this.#refilledAt) * host.callsPerSecond;
      this.#refilledAt = now;
    }
    if (this.#left > AT_START) this.#left = AT_START;
    if (this.#left > 0) return true;
    if (!this.hasRefused) {
      this.hasRefused = true;
      for (const listener of this.onRefusal) listener();
    }
    return false;
  }

  spend(calls: number): void {
    this.#left -= calls;
  }
}

/** Remembers what `make` gave for each key. A program that generates code cannot make it grow without end. */
export function remembering<Value>(make: (key: string) => Value): (key: string) => Value {
  const known = new Map<string, Value>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) {
      if (known.size === MAX_ALLOWANCES) known.clear();
      known.set(key, (value = make(key)));
    }
    return value;
  };
}

export const allowanceFor = remembering(() => new Allowance());
