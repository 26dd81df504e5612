// The SV660N's image. docs/board-interface.md describes its exports.
import { Abort } from "../../od/codes";
import { Entry } from "../../od/entry";
import { axis, faults } from "../common/core";
import { Device } from "../common/device";
import { install } from "../common/image";
import { reportChanges } from "../common/reports";
import { keepAbsolutePosition, startEncoder } from "./absolute";
import { noteWrite, runCommands } from "./commands";
import { refuseUnmappedRead, serveEthercat, startEthercat, syncEthercat } from "./ethercat";
import { TableBindings } from "./generated/bindings";
import { declareFaults } from "./generated/faults";
import { dictionary } from "./generated/objects";
import { checkIdentity, readIdentity } from "./identity";
import { statusword } from "./modes";
import { digitAt, pollKeys } from "./panel/panel";
import { SettingChecks } from "./setting-checks";
import { SpeedDisplays } from "./speed-displays";
import { keepWritten, loadParameters, pollStorage } from "./storage";
import { Terminals } from "./terminals";
import { serveTuning, startTuning } from "./tuning";

export { fastStep, indexEdge, inputEdge, inputWiring, setSensor, timedEdge } from "../common/image";
export {
  readBlackBox,
  readFault,
  readObject,
  readPosition,
  readSignal,
  readText,
  writeObject,
} from "../common/image";

class Sv660n extends Device {
  statusword(): u32 {
    return statusword();
  }

  refuseRead(entry: Entry): Abort {
    return refuseUnmappedRead(entry);
  }

  written(entry: Entry, changed: bool): void {
    keepWritten(entry, changed);
    noteWrite(entry, changed);
  }
}

dictionary.bindings = new TableBindings();
install(new Sv660n(dictionary));
declareFaults(faults);
axis.schedule(new Terminals());
axis.schedule(new SettingChecks());
axis.schedule(new SpeedDisplays());
startTuning();

export function boot(): void {
  axis.boot();
  readIdentity();
  loadParameters();
}

export function start(): void {
  checkIdentity();
  startEncoder();
  dictionary.start();
  startEthercat();
}

export function syncStep(): void {
  syncEthercat();
}

export function background(): bool {
  const isBusBusy = serveEthercat();
  pollKeys();
  runCommands();
  keepAbsolutePosition();
  const isTuning = serveTuning();
  const isSaving = pollStorage();
  reportChanges();
  return isBusBusy || isTuning || isSaving;
}

export function readDisplay(digit: i32): u32 {
  return digitAt(digit);
}
