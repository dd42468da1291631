export const run = (docs) => docs.sort((a, b) => new Date(b.updated).getTime - new Date(a.updated).getTime);
