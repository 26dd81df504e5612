import { STEPS_PER_TICK } from "../control/numbers";
import { Task } from "./task";

/** Spreads the millisecond's tasks over every other step, and leaves the steps between them to the bus. */
export class Schedule {
  /** Tasks have the odd places. */
  private places: StaticArray<Task | null> = new StaticArray<Task | null>(STEPS_PER_TICK);
  private count: u32 = 0;
  /** Whether the bus has the odd steps. */
  private busParity: u32 = 0;
  private postponedTo: u32 = 0;

  /** Tasks run in this order, two to a step. For start-up only. */
  add(task: Task): void {
    const place = (this.count++ | 1) % STEPS_PER_TICK;
    let last: Task | null = this.places[place];
    while (last && last.next) last = last.next;
    if (last) last.next = task;
    else this.places[place] = task;
  }

  @inline
  run(step: u32): void {
    const first = this.places[(step ^ this.busParity) % STEPS_PER_TICK];
    if (first) runAll(first);
  }

  /** A bus whose cycle is an even number of steps calls this before a step in which it has work. */
  makeWayForBus(step: u32): void {
    const parity = step & 1;
    if (parity == this.busParity) return;
    // These tasks would lose their turn.
    if (parity) this.run(step);
    this.busParity = parity;
  }

  /** Runs more of the bus's work in its next step after this one. That task must call `endPostponed`. */
  postpone(task: Task, step: u32): void {
    this.endPostponed();
    this.postponedTo = ((step + 2) % STEPS_PER_TICK) & ~1;
    this.places[this.postponedTo] = task;
  }

  endPostponed(): void {
    this.places[this.postponedTo] = null;
  }
}

function runAll(task: Task | null): void {
  while (task) {
    task.tick();
    task = task.next;
  }
}
