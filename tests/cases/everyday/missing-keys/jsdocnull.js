/** @typedef {{ seconds: number | null }} Runner */

/**
 * Fastest first; runners who did not finish have no time.
 * @param {Runner[]} runners
 */
export function results(runners) {
  return runners.sort((a, b) => a.seconds - b.seconds);
}
