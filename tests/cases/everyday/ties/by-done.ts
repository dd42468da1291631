interface Todo { id: string; done: boolean; due: number }
export const todos = (xs: Todo[]) =>
  xs.sort((a, b) => {
    if (a.done) return 1;
    if (b.done) return -1;
    return a.due > b.due ? 1 : -1;
  });
