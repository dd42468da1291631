/** A short description of a value, for error messages. */
export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  return typeof value === "function" ? "a function" : Object(value) === value ? "an object" : String(value);
}

export function reject(caller: string, name: string, wanted: string, value: unknown): never {
  throw new TypeError(`${caller}: ${name} must be ${wanted}, not ${describe(value)}`);
}

export function checkFunction(caller: string, name: string, value: unknown): void {
  if (typeof value !== "function") reject(caller, name, "a function", value);
}

export function checkIterable(caller: string, value: unknown): void {
  const iterate = (value as Partial<Iterable<unknown>> | null | undefined)?.[Symbol.iterator];
  if (typeof iterate !== "function") reject(caller, "iterable", "iterable", value);
}

/** Checks an options object that may hold `key` and one more option. */
export function checkOptions(caller: string, options: unknown, other?: "reverse" | "default"): void {
  const hint = " (for a comparator, use key: cmpToKey(cmp))";
  if (typeof options !== "object" || !options) reject(caller, "options", `an object${hint}`, options);
  for (const name in options) {
    if (name !== "key" && name !== other)
      throw new TypeError(`${caller}: unknown option "${name}"${name === "cmp" ? hint : ""}`);
  }
  const { key, reverse } = options as Record<string, unknown>;
  if (key != null) checkFunction(caller, "key", key);
  if (reverse != null && typeof reverse !== "boolean") reject(caller, "reverse", "a boolean", reverse);
}
