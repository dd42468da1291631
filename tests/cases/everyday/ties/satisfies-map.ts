interface Pkg { id: string; name: string; stars?: number }
const sorters = {
  name: (a, b) => (a.name > b.name ? 1 : -1),
  stars: (a, b) => b.stars! - a.stars!,
} satisfies Record<string, (a: Pkg, b: Pkg) => number>;
export const satisfiesMap = (ps: Pkg[], by: keyof typeof sorters = "stars") => ps.toSorted(sorters[by]);
