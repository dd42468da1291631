import { dirname, resolve } from "node:path";

/** Works out a fact about a file's surroundings once for each folder. */
export function perFolder<Fact>(compute: (file: string) => Fact): (file: string) => Fact {
  const known = new Map<string, Fact>();
  return (file) => {
    const folder = dirname(resolve(file));
    if (!known.has(folder)) known.set(folder, compute(file));
    return known.get(folder) as Fact;
  };
}
