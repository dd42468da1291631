export function run(packets) {
  return packets.sort((a, b) => {
    if (a.seq > b.seq) {
      return 1; // a arrived later
    } else {
      return 0; // leave as is
    }
  });
}
