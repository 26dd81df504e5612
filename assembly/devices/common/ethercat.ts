// What the EtherCAT ports of all devices share: how the stack sees an axis, and the rules of the PDO objects.
import { readConstant } from "../../board";
import { BusOption, Constant } from "../../codes";
import { OUTPUT_ASSIGNMENT } from "../../comm/ethercat/codes";
import { EthercatDevice, Outputs, Trouble } from "../../comm/ethercat/device";
import { Axis } from "../../drive/axis";
import { NO_FAULT } from "../../drive/faults";
import { Schedule } from "../../drive/schedule";
import { Task } from "../../drive/task";
import { ControlBit } from "../../drive/words";
import { Abort, EntryFlag } from "../../od/codes";
import { Dictionary } from "../../od/dictionary";
import { Entry } from "../../od/entry";
import { refuseAssignment } from "../../od/pdo-rules";

const CONTROLWORD: u32 = 0x6040;

function hasBusOption(option: BusOption): bool {
  return ((<i32>readConstant(Constant.BusOptions)) & option) != 0;
}

class Taking extends Task {
  outputs: Outputs | null = null;

  constructor(private schedule: Schedule) {
    super();
  }

  tick(): void {
    this.schedule.endPostponed();
    const outputs = this.outputs;
    if (outputs) outputs.take();
  }
}

/** An axis on EtherCAT. A device sets the options in its constructor, and names the fault of each trouble. */
export abstract class EthercatAxis extends EthercatDevice {
  /** Whether the device runs without SYNC0 even on a board that does not ask for it. */
  hasFreeRun: bool = false;

  private taking: Taking;

  constructor(protected axis: Axis) {
    super();
    this.taking = new Taking(axis.tasks);
  }

  /** The row of the fault table, or `NO_FAULT`. Those of leaving OP must be of a class that stops the axis. */
  abstract alarmOf(trouble: Trouble): i32;

  steps(): u32 {
    return this.axis.cycle.now;
  }

  /** A jog or another procedure of the drive's own does not depend on the master. */
  isEnabled(): bool {
    return this.axis.sequencer.isPowered && !this.axis.machine.procedure;
  }

  allowsFreeRun(): bool {
    return this.hasFreeRun || hasBusOption(BusOption.FreeRun);
  }

  forgivesJitter(): bool {
    return hasBusOption(BusOption.ForgiveJitter);
  }

  errorCode(): u32 {
    const faults = this.axis.motion.faults;
    const leading = faults.leading;
    return leading == NO_FAULT ? 0 : faults.row(leading).errorCode;
  }

  errorDetail(): u32 {
    const faults = this.axis.motion.faults;
    const leading = faults.leading;
    return leading == NO_FAULT ? 0 : faults.row(leading).number;
  }

  troubled(trouble: Trouble): void {
    this.axis.motion.faults.raiseRow(this.alarmOf(trouble));
  }

  setCycleSteps(steps: u32): void {
    this.axis.cycle.fixedSteps = steps;
    // Outputs that still wait belong to the stay in OP that has ended, and perhaps to another mapping.
    this.axis.tasks.endPostponed();
  }

  outputsArrived(): void {
    this.axis.cycle.arrive();
  }

  /** Where the cycle has room, SYNC0's step gives the inputs, and the outputs are taken two steps later. */
  takeSynchronously(outputs: Outputs): void {
    const axis = this.axis;
    const steps = axis.cycle.fixedSteps;
    if (steps % 2 == 0) axis.tasks.makeWayForBus(axis.cycle.now);
    if (steps % 2 != 0 || steps == 2) return outputs.take();
    this.taking.outputs = outputs;
    axis.tasks.postpone(this.taking, axis.cycle.now);
  }

  /** The master's last word must not enable the drive later, when the supply comes or a fault is reset. */
  outputsEnded(dictionary: Dictionary): void {
    const entry = dictionary.find(CONTROLWORD, 0);
    if (!entry) return;
    dictionary.put(entry, dictionary.slotValue(entry.slot) & ~ControlBit.EnableOperation);
    dictionary.commit();
  }
}

/** For the `check` of 1C12h and 1C13h. */
export function refusePdoAssignment(dictionary: Dictionary, entry: Entry, value: i32): Abort {
  const direction = entry.index == OUTPUT_ASSIGNMENT ? EntryFlag.RxPdo : EntryFlag.TxPdo;
  return refuseAssignment(dictionary, entry, value, direction);
}
