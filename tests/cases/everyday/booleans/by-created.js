const sorters = {
  oldest: (a, b) => a.created > b.created,
  newest: (a, b) => a.created < b.created,
};
export const f = (list, mode = 'newest') => list.sort(sorters[mode]);
