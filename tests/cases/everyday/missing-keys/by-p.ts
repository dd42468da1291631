type P = "high" | "mid" | "low";
const ORDER: Record<P, number> = { high: 0, mid: 1, low: 2 };
export const f = (rs: { p?: P }[]) => rs.sort((a, b) => ORDER[a.p!] - ORDER[b.p!]);
