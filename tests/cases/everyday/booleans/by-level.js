const LEVEL = { fatal: 0, error: 1, warn: 2 };
export const f = (logs) => logs.sort((a, b) => LEVEL[a.level] >= LEVEL[b.level]);
