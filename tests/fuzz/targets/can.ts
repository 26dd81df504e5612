import { deepEqual } from "node:assert/strict";
import { u16, u32 } from "../../ethercat/support/frames.ts";
import { checkHealth, enabled, watchedDrive } from "../support/watch.ts";
import { CONTROLWORDS, transfersFor } from "../support/writes.ts";

const [NMT, SYNC, SDO_REPLY, SDO_REQUEST, HEARTBEAT] = [0, 0x80, 0x580, 0x600, 0x700];
const [START, STOP, PRE_OPERATIONAL, RESET_NODE, RESET_COMMUNICATION] = [1, 2, 0x80, 0x81, 0x82];
const KINCO = ["ismk", "fd1x5"];
const PDO_IDS = [0x181, 0x201, 0x281, 0x301, 0x381, 0x401];

export const can = {
  name: "can",
  inputs: 1000,
  depths: [...enabled(KINCO), "PDO sent", "segment taken", "segment given", "write accepted"],
  async prepare(run) {
    const { pick, often, integer, word, bytes, damaged, mixOf } = run.random;
    const drive = await watchedDrive(run, { device: KINCO[run.seed % 2] });
    drive.onLog(() => {});
    const nextTransfer = transfersFor(run.random, drive.table);
    const carelessness = pick([0, 0.02, 0.3]);
    const send = (id, data, flags = {}) => {
      drive.can({ id, data: (often(carelessness) ? damaged(data) : data).slice(0, 8), ...flags });
      run.count();
      if (often(0.1)) drive.run(0.001);
      for (const { id, data } of drive.takeCanFrames()) {
        if (PDO_IDS.includes(id)) run.reach("PDO sent");
        if (id === SDO_REPLY + 1)
          run.reach(["segment given", "segment taken", "read", "write accepted", "aborted"][data[0] >> 5]);
      }
    };
    const write = (index, sub, value) => send(SDO_REQUEST + 1, [0x22, ...u16(index), sub, ...u32(value)]);
    const setUpPdo = () => {
      const isReceived = often(0.5);
      const index = (isReceived ? 0x1400 : 0x1800) + integer(0, 7);
      const words = isReceived ? [0x60400010, 0x607a0020, 0x60600008] : [0x60410010, 0x60640020, 0x606c0020];
      write(index + 0x200, 0, 0);
      words.forEach((each, n) => write(index + 0x200, n + 1, each));
      write(index + 0x200, 0, integer(1, 3));
      write(index, 2, pick([0, 1, 2, 252, 253, 254, 255]));
      write(index, 1, pick(PDO_IDS));
    };
    const act = mixOf(
      () => nextTransfer().forEach((message) => send(SDO_REQUEST + 1, message)),
      () => nextTransfer().forEach((message) => send(SDO_REQUEST + 1, message)),
      () => often(0.2) && setUpPdo(),
      () => send(pick(PDO_IDS), [...u16(pick(CONTROLWORDS)), ...bytes(6)], { remote: often(0.2) }),
      () => send(SYNC, []),
      () =>
        send(NMT, [
          often(0.9) ? START : pick([STOP, PRE_OPERATIONAL, RESET_NODE, RESET_COMMUNICATION]),
          pick([0, 1]),
        ]),
      () => send(HEARTBEAT + pick([1, 127]), [5], { remote: often(0.5) }),
      () => {
        const extended = often(0.3);
        send(word() & (extended ? 0x1fffffff : 0x7ff), bytes(integer(0, 8)), {
          extended,
          remote: often(0.2),
        });
      },
    );
    for (let n = integer(0, 4); n > 0; n--) setUpPdo();
    send(NMT, [START, 0]);
    write(0x6060, 0, pick([1, 3, 7, 8]));
    write(0x6040, 0, 0x0f);
    return {
      feed: () => (often(0.1) ? send(SYNC, []) : act()),
      verify() {
        drive.run(0.02);
        drive.can({ id: NMT, data: [PRE_OPERATIONAL, 0] });
        drive.takeCanFrames();
        // The node may have been given another number.
        for (let node = 1; node <= 127; node++)
          drive.can({ id: SDO_REQUEST + node, data: [0x40, 0x18, 0x10, 1, 0, 0, 0, 0] });
        const replies = drive
          .takeCanFrames()
          .filter(({ id, extended }) => id >> 7 === SDO_REPLY >> 7 && !extended);
        deepEqual(
          replies.map(({ data }) => [...data]),
          [[0x43, 0x18, 0x10, 1, ...u32(drive.read(0x1018, 1))]],
        );
        checkHealth(drive);
      },
    };
  },
};
