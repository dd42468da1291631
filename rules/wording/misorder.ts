import { describeValue } from "../analysis/kinds/index.js";

type Sample = number | string | readonly Sample[];

/** "puts 10 before 9": the order that two values get when they are compared as text. */
export function misorderAsText(low: Sample, high: Sample): string {
  const [first, second] = String(high) < String(low) ? [high, low] : [low, high];
  return `puts ${describeValue(first)} before ${describeValue(second)}`;
}
