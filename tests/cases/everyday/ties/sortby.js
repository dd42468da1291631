export const sortBy = (field, reverse = false) => (a, b) => {
  const result = a[field] > b[field] ? 1 : -1;
  return reverse ? -result : result;
};
