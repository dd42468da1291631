export const run = (xs: { name?: string }[]) => xs.sort((a, b) => {
  if (!a.name) return 1;
  return a.name.localeCompare(b.name ?? "");
});
