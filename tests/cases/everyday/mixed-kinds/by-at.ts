interface R { at: string | Date }
export const f = (rs: R[]) => rs.sort((a, b) => (a.at < b.at ? -1 : a.at > b.at ? 1 : 0));
