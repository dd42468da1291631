const d = ["1.10.0", "1.2.0", "1.2", "0.9.1"];
const parts = (v: string) => v.split(".").map(Number);
d.sort((a, b) => (parts(a) < parts(b) ? -1 : parts(a) > parts(b) ? 1 : 0));
console.log(d);
