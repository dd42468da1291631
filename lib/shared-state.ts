/** A process may load the ES module and the CommonJS copy together. Both get the state that the first one gave. */
export function sharedState<State>(name: string, initial: State): State {
  // An engine from before `globalThis` has other objects that every copy sees.
  const host: object = typeof globalThis === "object" ? globalThis : Symbol;
  return ((host as Record<symbol, State | undefined>)[Symbol.for(`py2sort.${name}`)] ||= initial);
}
