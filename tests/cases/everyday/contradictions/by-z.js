export function run(sprites) {
  const draw = sprites.sort((a, b) => +(a.z > b.z) || -(a.z === b.z));
  return draw;
}
