/** Work that falls due at a moment of simulated time: a rig's steps, a bus's queues, a scope. */
export interface Activity {
  /** Does what is due, and returns the steps until it is next due: at least 1, or Infinity for never. */
  act(): number;
}

/** The simulated time that all served drives share. */
export class Timeline {
  /** Since the server was ready. */
  steps = 0;
  private readonly dueSteps = new Map<Activity, number>();
  private nextDue = Infinity;

  constructor(private readonly runDrives: (steps: number) => void) {}

  /** It first acts when time next advances. Adding it again brings it forward. */
  add(activity: Activity): void {
    this.dueSteps.set(activity, this.steps);
    this.nextDue = this.steps;
  }

  remove(activity: Activity): void {
    this.dueSteps.delete(activity);
  }

  advance(steps: number): void {
    const end = this.steps + steps;
    for (;;) {
      if (this.nextDue <= this.steps) this.act();
      if (this.steps >= end) return;
      const run = Math.min(end, this.nextDue) - this.steps;
      this.runDrives(run);
      this.steps += run;
    }
  }

  private act(): void {
    this.nextDue = Infinity;
    this.dueSteps.forEach((due, activity) => {
      if (due <= this.steps) {
        due = this.steps + Math.max(1, activity.act());
        if (this.dueSteps.has(activity)) this.dueSteps.set(activity, due);
      }
      this.nextDue = Math.min(this.nextDue, due);
    });
  }
}
