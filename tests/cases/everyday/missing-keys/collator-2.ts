const collator = new Intl.Collator("en", { numeric: true });
interface Asset { id: string; label?: string }
export const assets = (as: Asset[]) => as.sort((a, b) => collator.compare(a.label!, b.label!));
