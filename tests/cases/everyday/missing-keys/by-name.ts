export interface Row {
  id: string;
  name?: string;
}

const collator = new Intl.Collator("de", { numeric: true, sensitivity: "base" });
export const run = (rows: Row[]) => rows.sort((a, b) => collator.compare(a.name!, b.name!));
