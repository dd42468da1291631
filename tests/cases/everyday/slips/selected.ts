const selected = new Set<number>([2, 4]);
export const run = (options: { group: number }[]) => options.sort((a, b) => (selected.has(a.group) ? -1 : 1));
