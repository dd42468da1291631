import type { Place, Sighting } from "../sighting.js";
import type { Call, Origin } from "./stack.js";

/** All that the checks need from Node, or from a browser. */
export interface Host {
  /** Always false where there is no telling. */
  isProxy(value: unknown): boolean;
  isDate(value: unknown): boolean;
  isPromise(value: unknown): boolean;
  seconds(): number;
  /** The extra calls that each comparator earns as time passes. */
  callsPerSecond: number;
  /** The calls that led to `origin.entry`, innermost first, as places in the code that runs. */
  frames(origin: Origin, depth: number): Place[];
  /** Whether a file is the user's, and not a dependency's or the engine's. */
  isOwn(file: string): boolean;
  sourceOf?(file: string): string;
  /** Told once of each comparator that has met an infinite key. */
  noteInfinite?(comparator: string): void;
  report(report: Report): void;
}

/** One sort that went wrong. */
export interface Report {
  call: Call;
  problem: Sighting["problem"];
  /** The same for all the sorts of one site that need only one description. */
  label: string;
  /** That of the sort's allowance, which tells whether other sorts go unchecked. */
  sampling: { hasRefused: boolean; onRefusal: Set<() => void> };
  /** This is costly. `elements` are the values that the sighting shows as text. */
  describe: () => { sighting: Sighting; elements: unknown[] };
}

export let host: Host;

export function setHost(given: Host): void {
  host = given;
}
