export function run(ports: number[]): string[] {
  return Array.from(new Set(ports)).sort(/* ascending */).map((p) => `:${p}`);
}
