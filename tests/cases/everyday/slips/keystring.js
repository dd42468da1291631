const d = [{ name: "b" }, { name: "a" }];
console.log(d.sort("name"));
