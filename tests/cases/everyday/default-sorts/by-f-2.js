export const f = (ports) => [...new Set(ports.map((p) => parseInt(p, 10)))].sort(/* ascending */);
