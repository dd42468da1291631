const r=[{g:"b",n:1},{g:"a",n:2},{g:"a",n:10}];
r.sort((x) => [x.g, -x.n]);
console.log(r);
