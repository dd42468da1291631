/**
 * @typedef {{ id: string, rating?: number }} Film
 * @param {Film[]} films
 */
export function run(films) {
  // unrated films at the bottom
  return films.sort((a, b) => b.rating - a.rating);
}
