type Methods = Record<PropertyKey, ((this: object, ...hint: string[]) => unknown) | undefined>;

/** The methods by which `<` makes a primitive of an object, in the order in which it tries them. */
export const CONVERSIONS = [Symbol.toPrimitive, "valueOf", "toString"];

/** What `primitiveOf` gives for an instance that will not be converted. Symbols tie. */
export const NO_PRIMITIVE = /* @__PURE__ */ Symbol();

/** The primitive that `<` would see. The "[object Object]" that every instance inherits does not count. */
export function primitiveOf(instance: object, conversions = CONVERSIONS): unknown {
  try {
    for (const name of conversions) {
      const convert = (instance as Methods)[name];
      if (typeof convert !== "function" || convert === (Object.prototype as Methods)[name]) continue;
      const takesHint = name === Symbol.toPrimitive;
      const primitive = takesHint ? convert.call(instance, "number") : convert.call(instance);
      if (Object(primitive) !== primitive) return primitive;
      if (takesHint) break;
    }
  } catch {
    // Some Temporal classes throw here to say that they have no order.
  }
  return NO_PRIMITIVE;
}
