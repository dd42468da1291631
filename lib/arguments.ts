/** A short description of a value, for error messages. */
export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  return typeof value === "function" ? "a function" : Object(value) === value ? "an object" : String(value);
}

/** `instead` is what the caller probably meant to write. */
export function reject(
  caller: string,
  name: string,
  wanted: string,
  value: unknown,
  instead?: string | false,
): never {
  throw new TypeError(
    `${caller}: ${name} must be ${wanted}, not ${describe(value)}${instead ? `; write ${instead}` : ""}`,
  );
}

export function checkFunction(caller: string, name: string, value: unknown): void {
  if (typeof value !== "function") reject(caller, name, "a function", value);
}

/** A key, or a part of one, may be left out. Other libraries take the name of a field in its place. */
export function checkKey(caller: string, name: string, key: unknown): void {
  if (key !== undefined && typeof key !== "function")
    reject(caller, name, "a function", key, typeof key === "string" && `attrgetter("${key}")`);
}

export function isIterable(value: unknown): boolean {
  return typeof (value as Partial<Iterable<unknown>> | null | undefined)?.[Symbol.iterator] === "function";
}

export function checkIterable(caller: string, value: unknown): void {
  if (isIterable(value)) return;
  const instead = !!value && typeof value === "object" && "Object.keys(record) or Object.values(record)";
  reject(caller, "iterable", "iterable", value, instead);
}

/** Refuses any option but those named. */
export function checkOptionNames(caller: string, options: object, names: readonly string[]): void {
  const unknown = Object.keys(options).find((name) => !names.includes(name));
  if (unknown !== undefined) throw new TypeError(`${caller}: unknown option "${unknown}"`);
}
