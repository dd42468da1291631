interface Photo { id: string; tags: string[] }
export const firstTag = (ps: Photo[]) => ps.sort((a, b) => a.tags.at(0)!.localeCompare(b.tags.at(0)!));
