export class OverBudget {}

export function budget(steps: number): (cost?: number) => void {
  let left = steps;
  return (cost = 1) => {
    if ((left -= cost) < 0) throw new OverBudget();
  };
}

export function withinBudget<Result>(run: () => Result): Result | undefined {
  try {
    return run();
  } catch (signal) {
    if (signal instanceof OverBudget) return undefined;
    throw signal;
  }
}
