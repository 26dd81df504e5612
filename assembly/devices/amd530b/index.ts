// The AMD530B's image. docs/board-interface.md describes its exports.
import { Entry } from "../../od/entry";
import { axis, faults } from "../common/core";
import { Device } from "../common/device";
import { install } from "../common/image";
import { reportChanges } from "../common/reports";
import { serveBuses, slave, startBuses } from "./buses";
import { TableBindings } from "./generated/bindings";
import { declareFaults } from "./generated/faults";
import { dictionary, od } from "./generated/objects";
import { stepper } from "./motor";
import { statusword } from "./statusword";
import { loadParameters, obey, pollStorage } from "./storage";
import { Terminals } from "./terminals";
import { serveTuning, startTuning } from "./tuning";
import { watchers } from "./watchers";

export { inputEdge, inputWiring, setSensor, timedEdge } from "../common/image";
export { readBlackBox, readFault, readObject, readText, writeObject } from "../common/image";
export { readDisplay } from "./leds";
export { readPosition, readSignal } from "./monitors";

class Amd530b extends Device {
  statusword(): u32 {
    return statusword();
  }

  written(entry: Entry, _changed: bool): void {
    obey(entry);
  }
}

dictionary.bindings = new TableBindings();
install(new Amd530b(dictionary));
declareFaults(faults);
axis.schedule(new Terminals());
axis.schedule(watchers);
startTuning();

export function boot(): void {
  axis.boot();
  loadParameters();
}

export function start(): void {
  stepper.setUp.measures = od.tunesCurrentLoop != 0;
  dictionary.start();
  startBuses();
}

export function fastStep(currentU_A: f32, currentV_A: f32, bus_V: f32, encoder: u32, pins: u32): u64 {
  return stepper.step(currentU_A, currentV_A, bus_V, encoder, pins);
}

export function indexEdge(encoder: u32): void {
  stepper.passIndex(encoder);
}

export function syncStep(): void {
  slave.syncStep();
}

export function background(): bool {
  const isBusBusy = serveBuses();
  const isTuning = serveTuning();
  const isSaving = pollStorage();
  reportChanges();
  return isBusBusy || isTuning || isSaving;
}
