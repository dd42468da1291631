interface Payment {
  paidOn: string | null;
}

export function history(ps: Payment[]) {
  return ps.sort((a, b) => (b.paidOn ? b.paidOn.localeCompare(a.paidOn ?? "") : -1));
}
