function s(d) {
  return d.sort((a, b) => {
    a.n.localeCompare(b.n);
  });
}
console.log(s(JSON.parse('[{"n":"b"},{"n":"a"},{"n":null}]')));
