interface Wallet { id: string; wei?: bigint }
export const whales = (ws: Wallet[]) => ws.sort((a, b) => Number(b.wei! - a.wei!));
