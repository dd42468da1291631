export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The processor time of all this process's threads, which other processes disturb less than they do the clock. */
export function cpuTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

export function timed(action, now = () => performance.now()) {
  const start = now();
  const result = action();
  return { result, time: now() - start };
}

/** Runs the contenders in turn, `rounds` times, starting each round with the next one. Gives the times of each. */
export function interleave(contenders, rounds, run) {
  const times = contenders.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < contenders.length; turn++) {
      const index = (round + turn) % contenders.length;
      times[index].push(run(contenders[index], round));
    }
  }
  return times;
}

/** How many times as fast as `baseline`: the median over the rounds. */
export const speedUp = (baseline, times) => median(times.map((time, round) => baseline[round] / time));

export function printRow(cells) {
  console.log(
    cells.map((cell, index) => (index ? String(cell).padStart(11) : String(cell).padEnd(26))).join(""),
  );
}
