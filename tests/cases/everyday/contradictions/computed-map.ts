export function mapLookup(docs: { id: string; n: number }[]) {
  const scores = new Map(docs.map((d) => [d.id, d.n]));
  return docs.sort((a, b) => (scores.get(a.id)! > scores.get(b.id)! ? -1 : 0));
}
