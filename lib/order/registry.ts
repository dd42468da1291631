import { sharedState } from "../shared-state.js";
import type { Kind } from "./kind.js";

interface Registry {
  /** The kinds that `registerType` gives, by prototype. */
  registered: WeakMap<object, () => Kind>;
  /** The group names that `registerType` was given. */
  groupNames?: Set<string>;
  /** The kind of each prototype met so far. */
  kinds: WeakMap<object, Kind>;
  /** Tells apart ordered classes that happen to share a name. */
  serials: WeakMap<object, number>;
  lastSerial: number;
}

export const registry = /* @__PURE__ */ sharedState<Registry>("state.1", {
  registered: new WeakMap(),
  kinds: new WeakMap(),
  serials: new WeakMap(),
  lastSerial: 0,
});
