export interface Row {
  id: string;
  seenAt?: Date;
}

export function run(devices: readonly Row[]) {
  return devices.toSorted((a, b) => (b.seenAt?.getTime() as number) - (a.seenAt?.getTime() as number));
}
