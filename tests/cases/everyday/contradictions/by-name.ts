type K="name"|"size"|"at"; interface F{name:string;size?:number;at:Date}
function s(l:F[],k:K){ return l.toSorted((a, b) => {
  switch (k) {
    case "name": return a.name > b.name ? 1 : 0;
    case "size": return a.size! - b.size!;
    case "at": return a.at < b.at ? 1 : -1; // newest
  } }); }
const l:F[]=[{name:"b",size:4,at:new Date(0)},{name:"c",at:new Date(9e11)},{name:"a",size:1,at:new Date(0)}];
console.log(s(l,"name"),s(l,"size"),s(l,"at"));
