export const run = (xs) => xs.sort((a, b) => {
  if (a.rating == null) return 1;
  return b.rating - a.rating;
});
