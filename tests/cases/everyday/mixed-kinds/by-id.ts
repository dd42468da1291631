interface R { id: string | number }
export const f = (rs: R[]) => rs.sort((a, b) => (a.id as number) - (b.id as number));
