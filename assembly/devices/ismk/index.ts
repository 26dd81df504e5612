// The image of the iSMK and the FD1X5. docs/board-interface.md describes its exports.
import { Sensor } from "../../codes";
import { Entry } from "../../od/entry";
import { axis, faults, machine } from "../common/core";
import { Device } from "../common/device";
import { install } from "../common/image";
import { reportChanges } from "../common/reports";
import { isBusActive, serveBuses, startBuses, syncBuses, useModbusDefaults } from "./buses";
import { Captures } from "./captures";
import { startCommutation } from "./commutation";
import { statusword } from "./control";
import { keepZero, startEncoder } from "./encoder";
import { setDefaultGains } from "./gains";
import { TableBindings } from "./generated/bindings";
import { declareFaults } from "./generated/faults";
import { dictionary, od } from "./generated/objects";
import { History } from "./history";
import { planPowerOnHoming } from "./homing";
import { InputCommands } from "./input-commands";
import { isFd1x5, readIdentity, startMotor } from "./motor";
import { obeyWrite } from "./orders";
import { OutputStates, lightAt } from "./outputs";
import { Watchers } from "./protection";
import { startPulses, takePulses } from "./pulses";
import { States } from "./states";
import { loadParameters, pollStorage } from "./storage";
import { serveTuning, startTuning } from "./tuning";

export { fastStep, indexEdge, inputEdge, inputWiring, setSensor, timedEdge } from "../common/image";
export { readBlackBox, readFault, readObject, readPosition } from "../common/image";
export { readSignal, readText, writeObject } from "../common/image";

/** The FD1X5's first three switches. */
const ADDRESS_SWITCHES = 0b111;

class Kinco extends Device {
  statusword(): u32 {
    return statusword();
  }

  written(entry: Entry, _changed: bool): void {
    obeyWrite(entry);
  }
}

const history = new History();
dictionary.bindings = new TableBindings();
install(new Kinco(dictionary));
declareFaults(faults);
machine.skipsSteps = true;
machine.resetBlocksCommands = false;
axis.schedule(new InputCommands());
axis.schedule(new States());
axis.schedule(new Watchers());
axis.schedule(new Captures());
axis.schedule(new OutputStates());
axis.schedule(history);
startTuning();

export function boot(): void {
  axis.boot();
  readIdentity();
  if (isFd1x5) useModbusDefaults();
  loadParameters();
  history.restore();
}

/** Switches that are not all off replace the saved address, and leave 100Bh as it is. */
function joinBuses(): void {
  const savedAddress = od.nodeId;
  const switches = axis.sensors.bits(Sensor.Switches) & ADDRESS_SWITCHES;
  if (isFd1x5 && switches != 0) od.nodeId = switches;
  startBuses();
  od.nodeId = savedAddress;
}

export function start(): void {
  startMotor();
  setDefaultGains();
  startEncoder();
  startCommutation();
  startPulses();
  planPowerOnHoming();
  dictionary.start();
  joinBuses();
}

export function syncStep(): void {
  syncBuses();
}

export function countPulses(count: i32): void {
  takePulses(count);
}

export function background(): bool {
  const isBusBusy = serveBuses();
  keepZero();
  history.keep();
  const isTuning = serveTuning();
  const isSaving = pollStorage();
  reportChanges();
  return isBusBusy || isTuning || isSaving;
}

export function readDisplay(light: i32): u32 {
  return lightAt(light, isBusActive());
}
