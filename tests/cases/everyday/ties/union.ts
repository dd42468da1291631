type Item = { kind: "folder"; name: string } | { kind: "file"; name: string; bytes: number };
export function explorer(items: Item[]): Item[] {
  return items.sort((a, b) => {
    if (a.kind === "folder") return -1;
    if (b.kind === "folder") return 1;
    return a.bytes - b.bytes;
  });
}
