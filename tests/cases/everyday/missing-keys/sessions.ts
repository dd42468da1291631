interface Session {
  lastSeen?: Date;
}

export function mostRecent(ss: Session[]) {
  return ss.sort((a, b) => b.lastSeen?.getTime()! - a.lastSeen?.getTime()!);
}
