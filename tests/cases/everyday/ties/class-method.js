class Scheduler {
  constructor(jobs) {
    this.jobs = jobs;
  }
  compare(a, b) {
    return a.at >= b.at ? 1 : -1;
  }
  pending() {
    return this.jobs.sort(this.compare.bind(this));
  }
}
export const pendingJobs = (jobs) => new Scheduler(jobs).pending();
