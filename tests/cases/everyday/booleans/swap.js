const byTime = (a, b) => a.at > b.at;

export function history(events, latestFirst) {
  return events.sort(latestFirst ? (a, b) => byTime(b, a) : byTime);
}
