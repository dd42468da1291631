export function resume(jobs) {
  // a job with no endDate is the current one
  return jobs.sort((a, b) => {
    if (a.endDate && b.endDate) return b.endDate.localeCompare(a.endDate);
    return a.endDate ? 1 : -1;
  });
}
