import type { Part } from "../../../lib/keys/part.js";
import type { Pair } from "./answers.js";
import { isDate, isObject, timeOf } from "./built-ins.js";

const MAX_LOGGED = 10_000;

/** Values of one kind were in order before a port too. Objects are not told apart, since that could run their code. */
function kindOf(key: unknown): string {
  if (key == null) return "none";
  if (typeof key === "number") return key === key ? "number" : "NaN";
  if (typeof key === "bigint" || typeof key === "boolean") return "number";
  if (typeof key !== "object") return typeof key;
  if (isDate(key)) return Number.isNaN(timeOf(key)) ? "NaN" : "date";
  return Array.isArray(key) ? "list" : "object";
}

export const isMissing = (key: unknown): boolean => ["none", "NaN"].includes(kindOf(key));

/** `nullsLast` says that the author expects them. */
const isExpected = (key: unknown, part: Part | undefined) =>
  key == null && part !== undefined && part.nulls !== 0;

export const areBothNaN = (a: unknown, b: unknown): boolean => kindOf(a) === "NaN" && kindOf(b) === "NaN";

export function areMixed(a: unknown, b: unknown, part: Part | undefined): boolean {
  return kindOf(a) !== kindOf(b) && !isExpected(a, part) && !isExpected(b, part);
}

/** The keys that one sort reads for one part. Watching them costs no extra call. */
export class KeyLog {
  readonly #items: unknown[] = [];
  readonly #keys: unknown[] = [];
  #first: unknown;
  #firstKind: string | undefined;
  #count = 0;
  /** Two keys of different kinds, whether or not they were ever compared. */
  #mixed: Pair | undefined;

  constructor(
    readonly part: Part,
    /** Those of the parts before this one. */
    readonly earlier: readonly KeyLog[],
    readonly isOnlyPart: boolean,
  ) {}

  /** The part to sort with. */
  watched(): Part {
    const { read } = this.part;
    return { ...this.part, read: (item) => this.#note(item, read ? read(item) : item) };
  }

  #note(item: unknown, key: unknown): unknown {
    this.#count++;
    if (!this.isOnlyPart && this.#items.length < MAX_LOGGED) {
      this.#items.push(item);
      this.#keys.push(key);
    }
    if (this.#mixed || isExpected(key, this.part)) return key;
    if (this.#firstKind === undefined) [this.#first, this.#firstKind] = [key, kindOf(key)];
    else if (kindOf(key) !== this.#firstKind) this.#mixed = [this.#first, key];
    return key;
  }

  /** Two keys of a part that has none but missing ones, and so sorts nothing. */
  idlePair(): Pair | undefined {
    const isIdle = !this.#mixed && this.#count > 1 && this.#firstKind !== undefined;
    return isIdle && isMissing(this.#first) ? [this.#first, this.#first] : undefined;
  }

  /** Two keys of different kinds, of items that tie on the earlier parts. */
  mixedPair(): Pair | undefined {
    if (!this.#mixed || !this.earlier.length) return this.#mixed;
    const earlierKeys = this.earlier.map(
      (log) => new Map(log.#items.map((item, at) => [item, log.#keys[at]])),
    );
    const firstOfTie = new Map<string, unknown>();
    for (const [at, key] of this.#keys.entries()) {
      if (isExpected(key, this.part)) continue;
      const tie = earlierKeys.map((keys) => tieOf(keys.get(this.#items[at]))).join("\0");
      if (!firstOfTie.has(tie)) firstOfTie.set(tie, key);
      else if (areMixed(firstOfTie.get(tie), key, this.part)) return [firstOfTie.get(tie), key];
    }
    return undefined;
  }
}

/** Text that keys which tie have in common. Any two objects of a kind are taken to tie. */
function tieOf(key: unknown): string {
  const kind = kindOf(key);
  if (kind === "number" || kind === "string")
    return kind + (kind === "number" ? Number(key) : (key as string));
  return isObject(key) && isDate(key) ? kind + timeOf(key) : kind;
}
