export const run = (xs: { tags?: string[] }[]) => xs.sort((a, b) => a.tags?.[0]?.localeCompare(b.tags?.[0] as string) || 0);
