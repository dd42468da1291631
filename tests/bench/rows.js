export const word = (random) =>
  String.fromCharCode(...Array.from({ length: 3 + random.below(8) }, () => 97 + random.below(26)));

export const mixedCaseWord = (random) =>
  word(random).replace(/^./, (first) => (random.chance(0.5) ? first.toUpperCase() : first));

// Parsed JSON gives flat strings, as data from a file or a server does.
export const rows = (make) => (count, random) =>
  JSON.parse(JSON.stringify(Array.from({ length: count }, (_, id) => make(random, id))));
