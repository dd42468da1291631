/** A process may load the ES module and the CommonJS copy together. Both get the state that the first one gave. */
export function sharedState<State>(name: string, initial: State): State {
  return ((globalThis as Record<symbol, State | undefined>)[Symbol.for(`py2sort.${name}`)] ??= initial);
}
