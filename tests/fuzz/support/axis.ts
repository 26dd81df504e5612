// A drive on some machine, with no bus attached.
import { equal } from "node:assert/strict";
import { abortOf, command, isEnabled } from "../../support/drive.ts";
import { checkHealth, DEVICES, watchedDrive } from "./watch.ts";
import { MODES } from "./writes.ts";

const MACHINES = [
  {},
  { inertiaRatio: 5, friction_Nm: 0.02 },
  { homeSwitch_rev: [0.01, 0.1], probe_rev: [-0.02, -0.01], limitSwitches_rev: [-0.2, 0.2] },
  { inertiaRatio: 2, resonance_Hz: 300, backlash_rev: 0.001, hardStops_rev: [-0.1, 0.1] },
];

export function driveFor(run, constantOf = undefined) {
  const options = { device: DEVICES[run.seed % DEVICES.length], machine: run.random.pick(MACHINES) };
  return watchedDrive(run, options, constantOf);
}

/** As a master that never gives up. */
export function revive(drive, random) {
  if (isEnabled(drive)) return;
  if (drive.faults.some(({ resettable }) => !resettable)) drive.powerCycle();
  abortOf(() => drive.write(0x6060, 0, random.pick(MODES)));
  for (const controlword of [0, 0x80, 6, 7, 0x0f]) abortOf(() => command(drive, controlword));
}

export function expectAnswer(drive) {
  // The last write may have asked for a restart, which waits for a save to end.
  drive.board.flush();
  drive.run(0.002);
  drive.write(0x607a, 0, 12345);
  equal(drive.read(0x607a, 0), 12345);
  drive.run(0.02);
  checkHealth(drive);
}
