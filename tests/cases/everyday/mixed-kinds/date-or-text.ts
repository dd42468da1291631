interface Entry { id: string; when: Date | string }
export const dateOrText = (list: Entry[]) => list.sort((a, b) => (a.when < b.when ? -1 : 1));
