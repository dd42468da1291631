const SORTERS = {
  newest: (a, b) => a.date < b.date,
  title: (a, b) => a.title > b.title,
};
export function articles(list, key) {
  return list.slice().sort(SORTERS[key]);
}
