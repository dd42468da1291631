import type { Kind } from "./order/kinds.js";
import type { Part } from "./keys/part.js";

interface SharedState {
  /** The kinds that `registerType` gives, by prototype. */
  registered: WeakMap<object, () => Kind>;
  /** The group names that `registerType` was given. */
  groupNames?: Set<string>;
  /** The kind of each prototype met so far. */
  kinds: WeakMap<object, Kind>;
  /** Tells apart ordered classes that happen to share a name. */
  serials: WeakMap<object, number>;
  lastSerial: number;
  /** Present while comparator checks are on. */
  check?: (receiver: object, parts: readonly Part[]) => void;
}

// A process may load the ES module and the CommonJS copy together, and both must see one registry.
export const shared: SharedState = /* @__PURE__ */ (() =>
  ((globalThis as Record<symbol, SharedState | undefined>)[Symbol.for("py2sort.state.1")] ??= {
    registered: new WeakMap(),
    kinds: new WeakMap(),
    serials: new WeakMap(),
    lastSerial: 0,
  }))();
