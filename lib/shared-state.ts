/** A process may load the ES module and the CommonJS copy together. Both get the state that the first one gave. */
export function sharedState<State>(name: string, initial: State): State {
  // An engine from before `globalThis` has other objects that every copy sees.
  const host = (typeof globalThis === "object" ? globalThis : Symbol) as object as Record<symbol, State>;
  const id = Symbol.for(`py2sort.${name}`);
  return host[id] || (host[id] = initial);
}
