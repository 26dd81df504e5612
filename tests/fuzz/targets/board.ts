// What reaches the firmware other than by a bus.
import { equal } from "node:assert/strict";
import { Key, Sensor, SENSOR_COUNT } from "../../../host/generated/codes.ts";
import { abortOf, command, isEnabled } from "../../support/drive.ts";
import { checkHealth, enabled, DEVICES, watchedDrive } from "../support/watch.ts";
import { CONTROLWORDS, MODES, writesFor } from "../support/writes.ts";

const MACHINES = [
  {},
  { inertiaRatio: 5, friction_Nm: 0.02 },
  { homeSwitch_rev: [0.01, 0.1], probe_rev: [-0.02, -0.01], limitSwitches_rev: [-0.2, 0.2] },
  { inertiaRatio: 2, resonance_Hz: 300, backlash_rev: 0.001, hardStops_rev: [-0.1, 0.1] },
];

function driveFor(run, constantOf = undefined) {
  const options = { device: DEVICES[run.seed % DEVICES.length], machine: run.random.pick(MACHINES) };
  return watchedDrive(run, options, constantOf);
}

/** As a master that never gives up. */
function revive(drive, random) {
  if (isEnabled(drive)) return;
  if (drive.faults.some(({ resettable }) => !resettable)) drive.powerCycle();
  abortOf(() => drive.write(0x6060, 0, random.pick(MODES)));
  for (const controlword of [0, 0x80, 6, 7, 0x0f]) abortOf(() => command(drive, controlword));
}

function expectAnswer(drive) {
  drive.write(0x607a, 0, 12345);
  equal(drive.read(0x607a, 0), 12345);
  drive.run(0.02);
  checkHealth(drive);
}

export const objects = {
  name: "objects",
  inputs: 500,
  depths: [...enabled(DEVICES), "write accepted", "write refused"],
  async prepare(run) {
    const { random } = run;
    const drive = await driveFor(run);
    drive.onLog(() => {});
    const nextWrite = writesFor(random, drive.table);
    return {
      feed() {
        const { index, sub, value } = nextWrite();
        run.reach(
          drive.board.firmware.writeObject(index, sub, BigInt(value)) ? "write refused" : "write accepted",
        );
        run.count();
        drive.board.runSteps(random.pick([0, 0, 1, 5, 16, 32]));
        if (random.often(0.02)) revive(drive, random);
        if (random.often(0.003)) checkHealth(drive);
        if (random.often(0.002)) drive.powerCycle();
      },
      verify: () => expectAnswer(drive),
    };
  },
};

export const controlwords = {
  name: "controlwords",
  inputs: 1000,
  depths: [...enabled(DEVICES)],
  async prepare(run) {
    const { pick, often, word } = run.random;
    const drive = await driveFor(run);
    drive.watch.obeysOnlyMaster = true;
    const nextWrite = writesFor(run.random, drive.table, ({ index }) => index > 0x6040 && index <= 0x60ff);
    return {
      feed() {
        const { firmware } = drive.board;
        const { index, sub, value } = nextWrite();
        if (often(0.2)) firmware.writeObject(index, sub, BigInt(value));
        firmware.writeObject(0x6040, 0, BigInt((often(0.7) ? pick(CONTROLWORDS) : word()) & 0xffff));
        run.count();
        drive.board.runSteps(pick([0, 1, 5, 16, 32]));
      },
      verify: () => expectAnswer(drive),
    };
  },
};

export const sensors = {
  name: "sensors",
  inputs: 1000,
  depths: [...enabled(DEVICES)],
  async prepare(run) {
    const { random } = run;
    const { pick, often, integer, word, float } = random;
    // Now and then the board is wrong about its own hardware, too.
    const wrong = often(0.2) ? { constant: integer(0, 29), value: pick([float(), integer(0, 9)]) } : {};
    const drive = await driveFor(run, (constant, value) =>
      constant === wrong.constant ? wrong.value : value,
    );
    const { board, watch } = drive;
    const small = () => (often(0.7) ? integer(-1, 12) : word());
    const glitch = (place, draw) => () => {
      const samples = watch.samples.with(place, draw(watch.samples[place]));
      for (let n = pick([1, 1, 1, 20]); n > 0; n--) board.firmware.fastStep(...samples);
    };
    const act = random.mixOf(
      ...[0, 1, 2].map((place) =>
        glitch(place, (truth) => (often(0.5) ? float() : truth * random.between(-2, 3))),
      ),
      glitch(3, (truth) => (often(0.5) ? word() : truth + integer(-99, 99))),
      glitch(4, (truth) => (often(0.9) ? truth ^ (1 << integer(0, 13)) : word())),
      () =>
        board.firmware.setSensor(often(0.9) ? integer(0, SENSOR_COUNT) : word(), pick([float(), small()])),
      () => board.firmware.setSensor(Sensor.Keys, pick([0, Key.Mode, Key.Up, Key.Down, Key.Shift, Key.Set])),
      () => board.firmware.inputEdge(small(), small(), word()),
      () => board.firmware.indexEdge(word()),
      () => board.firmware.countPulses?.(word()),
      () => (board.firmware.syncStep(), board.firmware.timedEdge()),
      () => {
        for (const read of [
          "readSignal",
          "readPosition",
          "readFault",
          "readBlackBox",
          "readDisplay",
          "inputWiring",
        ])
          board.firmware[read](small(), small());
        board.firmware.readText(pick([0x1008, word()]), small(), small());
        board.firmware.readObject(word(), small());
      },
    );
    revive(drive, random);
    return {
      feed() {
        act();
        run.count();
        board.runSteps(pick([0, 1, 5, 16]));
        if (!often(0.02)) return;
        board.surroundings.showSensors();
        revive(drive, random);
      },
      verify: () => expectAnswer(drive),
    };
  },
};
