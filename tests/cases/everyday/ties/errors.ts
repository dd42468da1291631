interface Check { error: string | null; ms: number }
export const run = (checks: Check[]) =>
  checks.sort((a, b) => (a.error ? -1 : b.error ? 1 : b.ms - a.ms)); // failures first, then slowest
