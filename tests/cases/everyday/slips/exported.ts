export interface C {
  name?: string;
}
/** Alphabetical. */
export const byName = (a: C, b: C): number =>
  a.name?.localeCompare(b.name ?? "") ?? 0;
console.log(
  [{ name: "Zed" }, {}, { name: "Amy" }, { name: "" }, { name: "Bob" }]
    .sort(byName)
    .map((c) => c.name),
);
