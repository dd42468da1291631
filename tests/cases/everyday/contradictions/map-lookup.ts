export function tagCloud(tags: { tag: string }[], counts: Map<string, number>) {
  return tags.sort((a, b) => (counts.get(a.tag)! > counts.get(b.tag)! ? -1 : 0));
}
