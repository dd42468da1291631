export interface Row {
  id: string;
  v: number;
}

class Version {
  constructor(readonly id: string, readonly v: number) {}
  static compare(a: Version, b: Version): number {
    return a.v < b.v ? -1 : 1;
  }
}
export const run = (rows: Row[]) => rows.map((r) => new Version(r.id, r.v)).sort(Version.compare);
