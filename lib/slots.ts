/** An array for values of any kind. V8 would start with one for integers, and convert it at great cost. */
export function newSlots(count: number): unknown[] {
  const slots = new Array<unknown>(count);
  slots[0] = undefined;
  return slots;
}
