/** A short description of a value, for error messages. */
export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  return Array.isArray(value) ? "an array" : "an object";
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
  const hint = "; for a comparator, pass { key: cmpToKey(cmp) }";
  if (typeof options === "function") throw new TypeError(`${caller}: options must be an object${hint}`);
  if (typeof options !== "object" || options === null) reject(caller, "options", "an object", options);
  for (const name in options) {
    if (name !== "key" && name !== other) {
      throw new TypeError(`${caller}: unknown option "${name}"${name === "cmp" ? hint : ""}`);
    }
  }
  const { key, reverse } = options as Record<string, unknown>;
  if (key != null) checkFunction(caller, "key", key);
  if (reverse != null && typeof reverse !== "boolean") reject(caller, "reverse", "a boolean", reverse);
}
