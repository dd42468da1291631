function s(r,desc){ return r.slice().sort((a, b) => {
  let res = 0;
  if (a.n > b.n) res = 1; // bigger
  return desc ? -res : res;
}); }
const r=[{n:2},{n:3},{n:1}];
console.log(s(r,false), s(r,true));
