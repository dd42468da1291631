const r=[{g:"b",n:"a"},{g:"a",n:"z"},{g:"a",n:"b"}];
r.sort((a, b) => a.g.localeCompare(b.g) + a.n.localeCompare(b.n));
console.log(r);
