export function hasOwn(object: object, name: PropertyKey): boolean {
  return Object.prototype.hasOwnProperty.call(object, name);
}

/** An object and its prototypes, short of any realm's `Object.prototype`, to which a program may add anything. */
export function chainOf(object: object | null): object[] {
  if (!object) return [];
  const prototype = Object.getPrototypeOf(object) as object | null;
  return !prototype && hasOwn(object, "isPrototypeOf") ? [] : [object, ...chainOf(prototype)];
}

/** The link of an object's chain that defines `name`. */
export function ownerOf(object: object, name: PropertyKey): object | undefined {
  if (hasOwn(object, name)) return object;
  for (const link of chainOf(object)) if (hasOwn(link, name)) return link;
  return undefined;
}

/** `object[name]`, unless that comes from `Object.prototype`. */
export function propertyOf(object: object, name: PropertyKey): unknown {
  const value = (object as Record<PropertyKey, unknown>)[name];
  return value === undefined || ownerOf(object, name) ? value : undefined;
}

/** The link of an object's chain that defines `name`, if that is a method. */
export function ownerOfMethod(object: object, name: PropertyKey): object | undefined {
  return typeof (object as Record<PropertyKey, unknown>)[name] === "function"
    ? ownerOf(object, name)
    : undefined;
}

/** Defines a property that is not enumerable. The descriptor has no prototype, from which it could inherit a `get`. */
export function defineHidden(object: object, name: PropertyKey, value: unknown, writable = true): void {
  const descriptor = Object.create(null) as PropertyDescriptor;
  Object.defineProperty(object, name, Object.assign(descriptor, { value, writable, configurable: true }));
}
