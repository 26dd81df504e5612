import { Key, Sensor, SENSOR_COUNT } from "../../../host/generated/codes.ts";
import { driveFor, expectAnswer, revive } from "../support/axis.ts";
import { DEVICES, enabled } from "../support/watch.ts";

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
