import { NO_FAULT, RowSet } from "../../assembly/drive/row-set";
import { Schedule } from "../../assembly/drive/schedule";
import { Task } from "../../assembly/drive/task";

let step: u32 = 0;

/** Notes the steps in which it runs. */
class Noting extends Task {
  steps: u32[] = [];

  tick(): void {
    this.steps.push(step);
  }
}

class Postponed extends Noting {
  constructor(private schedule: Schedule) {
    super();
  }

  tick(): void {
    this.schedule.endPostponed();
    super.tick();
  }
}

function fill(schedule: Schedule, count: i32): Noting[] {
  const tasks: Noting[] = [];
  for (let n = 0; n < count; n++) schedule.add(tasks[tasks.push(new Noting()) - 1]);
  return tasks;
}

describe("the schedule", () => {
  test("runs tasks in their order, two to every other step, and wraps round after sixteen", () => {
    const schedule = new Schedule();
    const tasks = fill(schedule, 18);
    for (step = 0; step < 32; step++) schedule.run(step);
    for (let n = 0; n < 18; n++)
      expect(tasks[n].steps).toStrictEqual([<u32>(n | 1) % 16, ((n | 1) % 16) + 16]);
  });

  test("neither loses nor doubles a turn when SYNC0 jitters between odd and even steps", () => {
    // Every fifth step meets each place with each parity.
    const schedule = new Schedule();
    const tasks = fill(schedule, 16);
    for (step = 0; step < 16 * 20; step++) {
      if (step % 5 == 0) schedule.makeWayForBus(step);
      schedule.run(step);
    }
    for (let n = 0; n < 16; n++) {
      expect(tasks[n].steps.length).toBe(20);
      for (let turn = 0; turn < 20; turn++) expect(tasks[n].steps[turn] >> 4).toBe(turn);
    }
  });

  test("runs postponed work once, two steps later and alone, from any step and across the count's wrap", () => {
    for (let first: u32 = u32.MAX_VALUE - 15; first != 0; first++) {
      const schedule = new Schedule();
      const tasks = fill(schedule, 16);
      const postponed = new Postponed(schedule);
      schedule.makeWayForBus((step = first));
      schedule.postpone(postponed, first);
      for (; step != first + 40; step++) schedule.run(step);
      expect(postponed.steps).toStrictEqual([first + 2]);
      for (let n = 0; n < 16; n++) expect(tasks[n].steps.includes(first + 2)).toBe(false);
    }
  });

  test("lets a pulse that comes early replace what was postponed", () => {
    const schedule = new Schedule();
    const postponed = new Postponed(schedule);
    for (step = 0; step < 40; step++) {
      if (step == 5 || step == 6) {
        schedule.makeWayForBus(step);
        schedule.postpone(postponed, step);
      }
      schedule.run(step);
    }
    expect(postponed.steps).toStrictEqual([<u32>8]);
  });
});

describe("a set of rows", () => {
  test("gives its rows in order across the ends of its words, even while they are removed", () => {
    const rows = [0, 31, 32, 63, 96, 127];
    const set = new RowSet();
    for (let n = rows.length - 1; n >= 0; n--) set.add(rows[n]);
    for (let row = 0; row < 128; row++) expect(set.has(row)).toBe(rows.includes(row));
    const found: i32[] = [];
    for (let row = set.after(); row != NO_FAULT; row = set.after(row)) {
      found.push(row);
      set.remove(row);
    }
    expect(found).toStrictEqual(rows);
    expect(set.after()).toBe(NO_FAULT);
  });
});
