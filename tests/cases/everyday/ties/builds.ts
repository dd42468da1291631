interface Build {
  at: Date;
}

export const latestBuilds = (bs: Build[]) => bs.sort((a, b) => (a.at === b.at ? 0 : a.at < b.at ? 1 : -1));
