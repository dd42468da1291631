type Ordering = -1 | 0 | 1;
interface R { fav: boolean }
function favFirst(a: R, b: R): Ordering {
  return a.fav ? -1 : 1;
}
export const f = (rs: R[]) => rs.sort(favFirst);
