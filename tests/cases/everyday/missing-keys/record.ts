interface Job { postedAt: number; pay?: number }
const comparators: Record<"newest" | "pay", (a: Job, b: Job) => number> = {
  newest: (a, b) => (a.postedAt > b.postedAt ? -1 : 1),
  pay: (a, b) => b.pay! - a.pay!,
};
export const jobs = (all: Job[], by: "newest" | "pay") => all.sort(comparators[by]);
