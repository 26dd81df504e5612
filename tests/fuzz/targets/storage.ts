// Records are built from docs/storage.md, and share no code with the firmware.
import { deepEqual } from "node:assert/strict";
import { crc32 } from "node:zlib";
import { startImage } from "../../../host/sim/image.ts";
import { u16, u32 } from "../../ethercat/support/frames.ts";
import { checkHealth, enabled, DEVICES, watchedDrive } from "../support/watch.ts";
import { MODES, writesFor } from "../support/writes.ts";

const BANK_BYTES = 4096;
const [CURRENT, RETIRED, OPEN] = [0xa5, 0, 0xff];
const IMAGE_IDS = { sv660n: 0x53563636, amd530b: 0x414d4435, ismk: 0x4b464435 };
/** Where the images keep state of their own, which no bus reaches. */
const OWN_INDEXES = [0x1400, 0x200d, 0x2617, 0x2690, 0x5f00, 0x5f01];

function recordOf({ marker = CURRENT, version = 1, imageId, sequence, items, count = items.length }) {
  const header = [version, ...u16(count), ...u32(imageId), ...u32(sequence)];
  const body = items.flatMap(({ index, sub, value }) => [sub, ...u16(index), ...u32(value)]);
  return [marker, ...header, ...u32(crc32(Uint8Array.from([...header, ...body]))), ...body];
}

/** Boots the drive's image on its memory, without the machine, which takes far longer to set up. */
function bootAlone({ watch, board }) {
  const { eeprom } = board.surroundings;
  const firmware = startImage(watch.image, {
    ...Object.fromEntries(Object.keys(watch.board).map((name) => [name, () => 0])),
    readConstant: watch.board.readConstant,
    askEncoder: () => 0n,
    readStorage: (address, into, length) => eeprom.read(address, memory, into, length),
  });
  const memory = new Uint8Array(firmware.memory.buffer);
  firmware.boot();
  firmware.start();
  return firmware;
}

export const storage = {
  name: "storage",
  inputs: 100,
  share: 0.1,
  depths: ["loaded", "refused", ...enabled(DEVICES)],
  async prepare(run) {
    const { pick, often, integer, word, bytes, damaged } = run.random;
    const drive = await watchedDrive(run, { device: DEVICES[run.seed % DEVICES.length] });
    const { board, table } = drive;
    const memory = board.surroundings.eeprom.bytes;
    const imageId = IMAGE_IDS[table.image];
    const nextWrite = writesFor(run.random, table, ({ stored }) => stored);
    // Two objects that nothing else sets tell which record was loaded.
    const marks = [0x607c, 0x6067, 0x6083, 0x6084]
      .map((index) =>
        table.objects.find((entry) => entry.index === index && entry.stored && entry.max > 1000),
      )
      .filter(Boolean)
      .slice(-2);
    const marksOf = (firmware) => marks.map(({ index, sub }) => Number(firmware.readObject(index, sub)));
    const defaults = marksOf(board.firmware);
    const marked = (value) => marks.map(({ index, sub }) => ({ index, sub, value }));
    const anyItem = () => {
      if (often(0.15))
        return {
          index: pick(OWN_INDEXES),
          sub: pick([integer(0, 15), integer(0, 255), integer(0xf0, 0xff)]),
          value: word(),
        };
      const { entry, value } = nextWrite();
      return { ...entry, value: often(0.995) ? Math.max(entry.min, Math.min(entry.max, value)) : value };
    };
    const fill = (...banks) => {
      memory.fill(OPEN);
      banks.forEach((bank, n) => memory.set(bank.slice(0, BANK_BYTES), n * BANK_BYTES));
    };
    const anyBank = (sequence) => {
      const items = [...Array.from({ length: pick([0, 1, 3, 10, 30]) }, anyItem), ...marked(100 + sequence)];
      const odd = pick([
        { marker: pick([RETIRED, OPEN, word() & 0xff]) },
        { version: word() & 0xff },
        { imageId: word() },
        { sequence: word() },
        { count: pick([582, 583, word()]) },
      ]);
      const record = recordOf({ imageId, sequence, items, ...(often(0.15) ? odd : {}) });
      return often(0.85) ? record : often(0.9) ? damaged(record) : bytes(64);
    };
    return {
      feed() {
        fill(anyBank(1), anyBank(2));
        run.count();
        const found = marksOf(bootAlone(drive));
        const isLoaded = found[0] === found[1] && [101, 102].includes(found[0]);
        if (!isLoaded) deepEqual(found, defaults, "A record is loaded whole, or not at all.");
        run.reach(isLoaded ? "loaded" : "refused");
        if (!often(0.02)) return;
        board.powerOn();
        board.runStartUp();
        board.firmware.writeObject(0x6060, 0, BigInt(pick(MODES)));
        for (const controlword of [6n, 0x0fn, 0x1fn]) {
          board.firmware.writeObject(0x6040, 0, controlword);
          board.runSteps(32);
        }
        checkHealth(drive);
      },
      verify() {
        fill(recordOf({ imageId, sequence: 1, items: marked(77) }));
        board.powerOn();
        deepEqual(marksOf(board.firmware), [77, 77]);
      },
    };
  },
};
