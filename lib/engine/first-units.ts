/** The first units of a string as one number, up to one that is not below 255. `fold` lowers their case. */
export function firstUnits(text: string, fold: number): number {
  let packed = 0;
  for (let index = 0, unit = 0; index < 3 && index < text.length && unit < 255; index++) {
    unit = Math.min(text.charCodeAt(index) | fold, 255);
    packed |= unit << (16 - 8 * index);
  }
  return packed;
}
