const p=[{price:9},{},{price:0},{price:4},{price:null}];
p.sort((a, b) => {
  if (!a.price) return 1; // unpriced at the bottom
  if (!b.price) return -1;
  return a.price - b.price;
});
console.log(p);
