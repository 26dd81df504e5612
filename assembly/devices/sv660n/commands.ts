// The objects that are orders: each is carried out in the background, and then returns to 0.
import { lock, report, unlock } from "../../board";
import { Report } from "../../codes";
import { AngleSearch } from "../../drive/modes/angle-search";
import { EntryFlag } from "../../od/codes";
import { Entry } from "../../od/entry";
import { axis, feedback, machine, motion, sequencer } from "../common/core";
import { keepHomed, resetEncoder } from "./absolute";
import { Alarm } from "./generated/faults";
import { dictionary, od } from "./generated/objects";
import { homing } from "./homing";
import { raise, store } from "./storage";

enum Initialise {
  Parameters = 1,
  History = 2,
}

enum EncoderMemory {
  Write = 1,
  Read = 2,
}

const CLEAR_TURNS = 2;

const angleSearch = new AngleSearch(motion);
let isSearching: bool = false;
/** Whether an order may be waiting or under way. */
let isPending: bool = false;

export function noteWrite(entry: Entry, changed: bool): void {
  if (changed && entry.index < 0x6000) isPending = true;
  if (dictionary.started && entry.is(EntryFlag.WhenDisabled)) runUnpoweredCommands();
}

function restoreFactorySettings(): void {
  dictionary.restoreDefaults(0x2000, 0x6fff);
  store.forget(0x2000, 0x6fff);
  keepHomed(false);
}

function writeAngle(): void {
  if (!axis.absolute.saveAngleOffset()) raise(Alarm.encoderWrite);
  else if (!axis.absolute.verifyAngleOffset()) raise(Alarm.encoderVerify);
}

function runAngleSearch(): void {
  lock();
  if (!isSearching) isSearching = machine.beginProcedure(angleSearch);
  const isOver = !od.findAngle || angleSearch.isFinished || machine.procedure != angleSearch;
  if (isOver && machine.procedure == angleSearch) machine.endProcedure();
  unlock();
  if (!isOver) return;
  if (isSearching && angleSearch.hasSucceeded) writeAngle();
  isSearching = false;
  od.findAngle = 0;
}

/** These belong to the write that orders them. By the next background call the motor may have power. */
function runUnpoweredCommands(): void {
  if (od.initialise == Initialise.Parameters) {
    od.initialise = 0;
    restoreFactorySettings();
  }
  if (od.encoderMemory == EncoderMemory.Write) writeAngle();
  if (od.encoderMemory == EncoderMemory.Read && !axis.absolute.loadAngleOffset()) raise(Alarm.encoderVerify);
  if (od.encoderReset) resetEncoder(od.encoderReset == CLEAR_TURNS);
  od.encoderMemory = od.encoderReset = 0;
}

export function runCommands(): void {
  if (!isPending) return;
  // Presets have left theirs until now.
  runUnpoweredCommands();
  if (od.findAngle || isSearching) runAngleSearch();

  lock();
  if (od.initialise == Initialise.History) axis.supervisor.history.clear();
  if (od.faultReset) machine.resetFaults();
  if (od.balanceCurrents && !sequencer.isPowered && motion.isAtRest) {
    motion.motor.recalibrate();
    od.balanceCurrents = 0;
  }
  if (od.localHoming) homing.declareHome(feedback.position, od.localHomeOffset, false);
  unlock();
  od.initialise = od.faultReset = od.localHoming = 0;

  if (od.restart && !store.busy) {
    od.restart = 0;
    report(Report.RestartWanted, 0, 0, 0, 0);
  }
  isPending = isSearching || od.restart != 0 || od.balanceCurrents != 0;
}
