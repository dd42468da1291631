export class Money {
  constructor(readonly cents: number) {}
  static compare(a: { cents: number }, b: { cents: number }): number {
    return a.cents > b.cents ? 1 : 0;
  }
}
export const f = (rs: { cents: number }[]) => rs.sort(Money.compare);
