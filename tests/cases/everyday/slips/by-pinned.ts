type Ordering = -1 | 0 | 1;
interface Tab { id: string; pinned: boolean }
function pinnedFirst(a: Tab, b: Tab): Ordering {
  return a.pinned ? -1 : 1;
}
export const tabs = (xs: Tab[]) => xs.sort(pinnedFirst);
