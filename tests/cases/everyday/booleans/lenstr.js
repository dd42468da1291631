export function patterns(words) {
  // longest first, so that the regex prefers the longest match
  return words.sort((a, b) => a.length < b.length);
}
