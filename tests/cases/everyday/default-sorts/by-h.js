const h={"1.5":1,"10":2,"-2":3,"9":1};
console.log(Object.keys(h).sort().map(Number));
