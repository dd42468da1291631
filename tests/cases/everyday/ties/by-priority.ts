import type { Row } from "./types.js";

export const run = (xs: Row[]) => xs.sort((a, b) => {
  if (a.priority === "high") return -1;
  if (b.priority === "high") return 1;
  if (a.priority === "low") return 1;
  if (b.priority === "low") return -1;
  return 0;
});
