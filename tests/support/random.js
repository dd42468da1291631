/** A seeded generator of numbers in [0, 1), with helpers, for generated tests and benchmarks. */
export function seeded(seed) {
  let state = seed >>> 0;
  const word = () => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return (mixed ^ (mixed >>> 16)) >>> 0;
  };
  const random = () => (word() * 2 ** 21 + (word() >>> 11)) / 2 ** 53;
  random.below = (limit) => Math.floor(random() * limit);
  random.pick = (choices) => choices[random.below(choices.length)];
  random.chance = (probability) => random() < probability;
  return random;
}
