function median(v: number[]) {
  const s = [...v].sort();
  return s[s.length >> 1];
}
console.log(median([100, 9, 20, -1, 0]));
