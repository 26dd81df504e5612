import { stateOf } from "../../explain/cia402.ts";
import { findEntry } from "../../explain/words.ts";
import { Report } from "../../generated/codes.ts";
import type { Timeline } from "../../serve/timeline.ts";
import type { Drive } from "../../sim/drive.ts";
import { resolveName } from "../../sim/names.ts";
import { Axis } from "../../sim/rig/axis.ts";
import { readDocument } from "../../sim/rig/file/document.ts";
import { RigError } from "../../sim/rig/file/error.ts";
import type { StepResult } from "../../sim/rig/result.ts";
import { StepFailure, type Action, type RigAxis, type Task } from "../../sim/rig/rig.ts";
import { readSteps } from "../../sim/rig/steps/read.ts";
import type { ObjectEntry } from "../../tables/types.ts";
import type { AxisInfo, BusStatus, PastFault, Results, Status, Values } from "../protocol.ts";
import { Interruption, Jobs } from "./jobs.ts";
import { Keys } from "./keys.ts";
import { Terminals } from "./terminals.ts";
import { Tuner } from "./tuner.ts";

const MOST_PAST_FAULTS = 200;

export interface StationSetup {
  axis: RigAxis;
  drive: Drive;
  buses(): BusStatus[];
}

function readAction(step: unknown, axis: RigAxis): Action {
  const text = new TextEncoder().encode(JSON.stringify({ steps: [step] }));
  try {
    return readSteps(readDocument(text, "step").at(["steps"]), [axis])[0]!.actions.get(0)!;
  } catch (cause) {
    // The step has no file and no line.
    throw cause instanceof RigError ? new Error(cause.message.replace(/^step[:\d]* /, ""), { cause }) : cause;
  }
}

function* perform(action: Action, axis: Axis, result: StepResult): Task {
  axis.forgetWraps();
  yield* action.play(axis, result) ?? [];
}

/** One axis, as the API sees it. */
export class Station {
  readonly drive: Drive;
  readonly info: AxisInfo;
  readonly jobs: Jobs;
  readonly keys: Keys;
  readonly tuner: Tuner;
  /** The oldest first. */
  readonly history: PastFault[];
  private readonly axis: Axis;
  private readonly terminals: Terminals;

  constructor(
    number: number,
    private readonly setup: StationSetup,
    readonly defaults: Values,
    timeline: Timeline,
  ) {
    const { axis, drive } = setup;
    this.drive = drive;
    this.axis = new Axis(axis, drive, () => timeline.steps);
    this.jobs = new Jobs(timeline);
    this.keys = new Keys(drive, timeline);
    this.tuner = new Tuner(drive, this.jobs);
    this.terminals = new Terminals(drive);
    this.info = {
      axis: number,
      name: axis.name,
      device: drive.device,
      motor: drive.motor.name,
      ratedTorque_Nm: drive.motor.ratedTorque_Nm,
      ratedBus_V: drive.stage.bus_V,
      travel: axis.travel,
    };
    this.history = drive.faults.map((fault) => ({ time_s: drive.time_s, fault, shaft: drive.shaft }));
    drive.board.reports.add((what, raised) => {
      const fault =
        what === Report.FaultRaised && drive.table.faults.find((each) => each.number === raised >>> 0);
      if (fault && this.history.push({ time_s: drive.time_s, fault, shaft: drive.shaft }) > MOST_PAST_FAULTS)
        this.history.shift();
    });
  }

  status(): Status {
    const { drive, axis, terminals } = this;
    const statusword = axis.status;
    return {
      time_s: drive.time_s,
      shaft: drive.shaft,
      position_rev: drive.read(0x6064) / axis.scale("position"),
      speed_rpm: axis.signal("speed_rpm", "speed"),
      torque_Nm: axis.signal("torque_Nm", "torque"),
      followingError_rev: axis.signal("followingError_rev", "position"),
      bus_V: drive.signal("bus_V"),
      state: stateOf(statusword) ?? null,
      controlword: drive.read(0x6040),
      statusword,
      mode: drive.read(0x6061),
      scale: {
        position: axis.scale("position"),
        speed: axis.scale("speed"),
        acceleration: axis.scale("acceleration"),
        torque: axis.scale("torque"),
      },
      buses: this.setup.buses(),
      digits: drive.digits,
      inputs: terminals.inputs,
      outputs: terminals.outputs,
      faults: drive.faults,
      job: this.jobs.steering ?? null,
      machine: drive.machine,
    };
  }

  read(object: string): number | string {
    return this.entryOf(object)?.type === "text" ? this.drive.readText(object) : this.drive.read(object);
  }

  /** Returns what the object then reads, which a drive may have rounded. */
  write(object: string, value: number): number | null {
    this.drive.write(object, value);
    return this.entryOf(object)?.access === "rw" ? this.drive.read(object) : null;
  }

  async step(step: unknown): Promise<Results["step"]> {
    const action = readAction(step, this.setup.axis);
    const { text } = action;
    const result: Results["step"] = { text, outcome: "done", notes: [] };
    try {
      await this.jobs.run(
        perform(action, this.axis, result as StepResult),
        action.steers ? { text } : undefined,
      );
      return result;
    } catch (error) {
      if (!(error instanceof StepFailure || error instanceof Interruption)) throw error;
      return {
        ...result,
        outcome: error instanceof StepFailure ? "failed" : "interrupted",
        reason: error.message,
      };
    }
  }

  private entryOf(object: string): ObjectEntry | undefined {
    const { index, sub } = resolveName(this.drive.table, object);
    return findEntry(this.drive.table, index, sub);
  }
}
