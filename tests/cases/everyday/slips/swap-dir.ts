interface Office { city?: string }
export function offices(list: Office[], reversed: boolean) {
  return list.sort((left, right) => {
    const [a, b] = reversed ? [right, left] : [left, right];
    return a.city ? a.city.localeCompare(b.city ?? '') : 0;
  });
}
