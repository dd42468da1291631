export interface Row {
  id: string;
  n: number;
}

export const run = (history: Row[]) => history.sort(() => -1);
