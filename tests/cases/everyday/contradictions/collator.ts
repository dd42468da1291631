const collator = new Intl.Collator("en", { numeric: true, sensitivity: "base" });
interface Track { title?: string }
export function playlist(tracks: Track[]) {
  return tracks.sort((a, b) => (a.title && b.title ? collator.compare(a.title, b.title) : 0));
}
