export function byVotes(ids: string[], votes: Map<string, number>): string[] {
  return ids.sort((a, b) => ((votes.get(a) ?? 0) > (votes.get(b) ?? 0) ? -1 : 0));
}
