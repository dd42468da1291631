export const f = (rs: { vip: boolean; t: number }[]) => rs.sort((a, b) => {
  if (a.vip !== b.vip) return -1; // VIPs jump the queue
  return a.t - b.t;
});
