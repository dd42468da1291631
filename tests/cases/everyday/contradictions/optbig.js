function s(d) {
  return d.sort((a, b) => Number(a.w?.wei - b.w?.wei));
}
console.log(s([{ w: { wei: 5n } }, { w: { wei: 1n } }, { w: { wei: 3n } }]));
