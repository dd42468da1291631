import { sharedState } from "../shared-state.js";
import type { Kind } from "./kind.js";

/** The kind of a class's instances, and the methods that the class had when it was worked out. */
export interface KnownClass {
  kind: Kind;
  /** Undefined for a built-in class, whose order is fixed. */
  methods: number | undefined;
}

interface Registry {
  /** The kinds that `registerType` gives, by prototype. */
  registered: WeakMap<object, () => Kind>;
  /** The group names that `registerType` was given. */
  groupNames: Set<string>;
  /** Each prototype met so far. */
  known: WeakMap<object, KnownClass>;
  /** Tells apart ordered classes that happen to share a name. */
  serials: WeakMap<object, number>;
  lastSerial: number;
}

export const registry = /* @__PURE__ */ sharedState<Registry>("registry.3", {
  registered: /* @__PURE__ */ new WeakMap(),
  groupNames: /* @__PURE__ */ new Set(),
  known: /* @__PURE__ */ new WeakMap(),
  serials: /* @__PURE__ */ new WeakMap(),
  lastSerial: 0,
});

export function serialOf(prototype: object): number {
  if (!registry.serials.has(prototype)) registry.serials.set(prototype, ++registry.lastSerial);
  return registry.serials.get(prototype)!;
}
