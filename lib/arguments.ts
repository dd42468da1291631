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

/** Refuses any option but those named. */
export function checkOptionNames(caller: string, options: object, names: readonly string[]): void {
  const unknown = Object.keys(options).find((name) => !names.includes(name));
  if (unknown !== undefined) throw new TypeError(`${caller}: unknown option "${unknown}"`);
}
