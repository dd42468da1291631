import { sharedState } from "../shared-state.js";
import type { Kind } from "./kind.js";

/** The kind of a class's instances, and the methods that the class had when it was worked out. */
export interface KnownClass {
  kind: Kind;
  methods: number;
}

interface Registry {
  /** The kinds that `registerType` gives, by prototype. */
  registered: WeakMap<object, () => Kind>;
  /** Each prototype met so far. */
  known: WeakMap<object, KnownClass>;
  /** Tells apart ordered classes that happen to share a name. */
  serials: WeakMap<object, number>;
  lastSerial: number;
}

export const registry = /* @__PURE__ */ sharedState<Registry>("registry.3", {
  registered: /* @__PURE__ */ new WeakMap(),
  known: /* @__PURE__ */ new WeakMap(),
  serials: /* @__PURE__ */ new WeakMap(),
  lastSerial: 0,
});

/** The group names that `registerType` was given. */
export const groupNames = /* @__PURE__ */ sharedState("groupNames.1", /* @__PURE__ */ new Set<string>());

export function serialOf(prototype: object): number {
  if (!registry.serials.has(prototype)) registry.serials.set(prototype, ++registry.lastSerial);
  return registry.serials.get(prototype)!;
}
