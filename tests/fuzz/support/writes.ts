// What the masters of every bus write: mostly real objects and possible values, so that the drive gets somewhere.
import { u16, u32 } from "../../ethercat/support/frames.ts";

export const CONTROLWORDS = [
  0, 2, 6, 7, 0xf, 0xf, 0xf, 0x1f, 0x1f, 0x2f, 0x3f, 0x5f, 0x7f, 0x10f, 0x80, 0x103f,
];
export const MODES = [-4, -3, 1, 3, 4, 6, 7, 8, 9, 10];
const [SAVE, LOAD] = [0x65766173, 0x64616f6c];

export const sizeOf = ({ type }) => (type.endsWith("32") ? 4 : type.endsWith("16") ? 2 : 1);

/** Returns a function that draws `{ entry, index, sub, value }`. */
export function writesFor(random, { objects }, allows = (_entry) => true) {
  const { often, pick, integer, word } = random;
  const allowed = objects.filter(allows);
  const writable = allowed.filter(({ access }) => access !== "ro");
  const mappable = objects.filter(({ pdo }) => pdo);
  const among = (test) => {
    const entries = writable.filter(test);
    return () => pick(entries.length > 0 ? entries : writable);
  };
  // Neighbours work together, as the settings of one function do.
  const centre = integer(0, writable.length - 1);
  const entryOf = random.mixOf(
    among(({ index }) => index === 0x6040),
    among(({ index }) => index === 0x6060),
    among(({ index }) => index > 0x6000),
    among(({ index }) => index < 0x2000),
    among((_, n) => Math.abs(n - centre) < 12),
    among(() => true),
    () => pick(allowed),
  );

  function valueOf({ index, min, max, options, default: usual }) {
    if (index === 0x6040 && often(0.9)) return pick(CONTROLWORDS);
    if (index === 0x6060 && often(0.9)) return pick(MODES);
    if (index === 0x1010 || index === 0x1011) return pick([SAVE, LOAD]);
    if (index >= 0x1c00 && index < 0x2000 && often(0.4)) return pick([0x1600, 0x1701, 0x1a00, 0x1b01]);
    if ((index >> 8 === 0x16 || index >> 8 === 0x1a) && max > 0xff && often(0.8)) {
      const mapped = pick(mappable);
      return mapped.index * 0x10000 + (mapped.sub << 8) + 8 * sizeOf(mapped);
    }
    if (options && often(0.7)) return Number(pick(Object.keys(options)));
    const any = Math.max(min, Math.min(max, pick([-1, 1, 1]) * word()));
    return pick([min, max, min - 1, max + 1, 0, 1, usual, any, any, any, integer(min, max)]);
  }

  return () => {
    const entry = entryOf();
    return { entry, index: entry.index, sub: entry.sub, value: valueOf(entry) };
  };
}

/** Returns a function that draws the messages of one SDO transfer. `room` is for data in each, 7 on CAN. */
export function transfersFor(random, table, room = 7) {
  const { often, pick, integer, bytes } = random;
  const nextWrite = writesFor(random, table);
  const long = table.objects.filter(
    ({ type, index, sub }) => type === "text" || (!sub && table.groups[index]),
  );
  const addressOf = ({ index, sub }) => [...u16(index), often(0.03) ? integer(0, 255) : sub];
  const complete = () => (room > 7 && often(0.6) ? 0x10 : 0);

  function segmented(address, data, flags) {
    const first = room > 7 ? integer(0, room - 7) : 0;
    const messages = [
      [pick([0x21, 0x21, 0x20]) | flags, ...address, ...u32(data.length), ...data.slice(0, first)],
    ];
    for (let at = first, toggle = 0; at < data.length; toggle ^= 0x10) {
      const segment = data.slice(at, (at += integer(1, room)));
      const unused = Math.max(0, 7 - segment.length);
      messages.push([toggle | (unused << 1) | Number(at >= data.length), ...segment, ...bytes(unused)]);
    }
    return messages;
  }

  return random.mixOf(
    () => {
      const write = nextWrite();
      return [[often(0.9) ? 0x33 - 4 * sizeOf(write.entry) : 0x22, ...addressOf(write), ...u32(write.value)]];
    },
    () => {
      const write = nextWrite();
      return segmented(addressOf(write), u32(write.value).slice(0, sizeOf(write.entry)), 0);
    },
    () =>
      segmented(addressOf(pick(long)), bytes(pick([2, 6, 10, 42, 63, 64, 65, 511, 512, 513])), complete()),
    () => [[0x40, ...addressOf(pick(table.objects)), 0, 0, 0, 0]],
    () => [
      [0x40 | complete(), ...addressOf(pick(long)), 0, 0, 0, 0],
      ...Array.from({ length: integer(0, 6) }, (_, n) => [0x60 | ((n & 1) << 4), ...bytes(7)]),
    ],
    () => [[integer(0, 255), ...addressOf(pick(table.objects)), ...bytes(4)]],
  );
}
