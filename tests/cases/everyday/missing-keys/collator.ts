const collator = new Intl.Collator("en", { numeric: true, sensitivity: "base" });
interface Member { displayName?: string }
export function members(list: Member[]) {
  return list.sort((a, b) => collator.compare(a.displayName!, b.displayName!));
}
