import { driveFor, expectAnswer, revive } from "../support/axis.ts";
import { checkHealth, DEVICES, enabled } from "../support/watch.ts";
import { CONTROLWORDS, writesFor } from "../support/writes.ts";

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

const TUNER = { orders: 0x5f10, results: 0x5f11 };
const KEYS = ["mode", "up", "down", "shift", "set"];

/** Few inputs with much time between them, for what takes seconds: tuning, homing, moves and the panel. */
export const procedures = {
  name: "procedures",
  inputs: 15,
  share: 0.02,
  depths: [...enabled(DEVICES), "tuner past its start"],
  async prepare(run) {
    const { random } = run;
    const { pick, often, integer } = random;
    const drive = await driveFor(run);
    const write = ({ index, sub = 0, value }) => drive.board.firmware.writeObject(index, sub, BigInt(value));
    const nextSetting = writesFor(random, drive.table, ({ index }) => index >= 0x2000 && index !== 0x6040);
    const nextOrder = writesFor(random, drive.table, ({ index }) => index === TUNER.orders);
    const act = random.mixOf(
      () => write(nextSetting()),
      () => write(nextOrder()),
      () => drive.press(pick(KEYS), 0.06),
      () =>
        drive.set(
          pick([
            { heldSpeed_rpm: pick([null, drive.machine.hardStops_rev ? 0 : 3000]) },
            { externalTorque_Nm: random.between(-0.5, 0.5) },
          ]),
        ),
      () => {},
    );
    for (let n = pick([0, 5, 30]); n > 0; n--) write(nextSetting());
    if (often(0.3)) drive.powerCycle();
    if (often(0.5)) write({ index: TUNER.orders, sub: 1, value: integer(1, 5) });
    else {
      write({ index: 0x6098, value: integer(1, 35) });
      for (const index of [0x607a, 0x60ff, 0x6071])
        write({ index, value: pick([-1, 1]) * 2 ** integer(4, 26) });
      revive(drive, random);
      write({ index: 0x6040, value: 0x1f });
    }
    return {
      feed() {
        act();
        run.count();
        drive.run(drive.read(TUNER.results, 1) > 0 ? 0.3 : 0.03);
        if (drive.read(TUNER.results, 1) > 2) run.reach("tuner past its start");
      },
      verify: () => expectAnswer(drive),
    };
  },
};
