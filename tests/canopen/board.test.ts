// What a real CAN controller can do and the simulated one never does. The board has no motor.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { bytesOf, spaced } from "./support/node.ts";

const image = new WebAssembly.Module(readFileSync("firmware/ismk.wasm"));

function bareBoard(presets = []) {
  const port = { isFull: false, waiting: [], sent: [], settings: [] };
  const imports = {
    askEncoder: () => -1n,
    readEsc: (_, into, length) => memory.fill(0, into, into + length),
    readStorage: (_, into, length) => (memory.fill(0xff, into, into + length), true),
    configureCan: (rate) => port.settings.push(rate),
    configureSerial: (...format) => port.settings.push(format),
    receiveCan(into) {
      const [id, length, data] = port.waiting.shift() ?? [];
      if (!data) return false;
      memory.set([id & 0xff, id >> 8, 0, 0, length, 0, 0, 0, ...bytesOf(data)], into);
      return true;
    },
    sendCan(from) {
      const id = (memory[from] | (memory[from + 1] << 8)).toString(16);
      if (!port.isFull)
        port.sent.push(`${id} ${spaced(memory.subarray(from + 8, from + 8 + memory[from + 4]))}`);
      return !port.isFull;
    },
  };
  const board = new Proxy(imports, { get: (known, name) => known[name] ?? (() => 0) });
  const firmware = new WebAssembly.Instance(image, { board }).exports;
  const memory = new Uint8Array(firmware.memory.buffer);
  firmware.boot();
  for (const [index, sub, value] of presets) firmware.writeObject(index, sub, BigInt(value));
  firmware.start();
  port.poll = () => (firmware.background(), port.sent.splice(0));
  return port;
}

const NO_EMERGENCIES = [0x1014, 0, 0x80000081];

test("what a full queue holds back goes when there is room", () => {
  const port = bareBoard([NO_EMERGENCIES, [0x1a00, 0, 1], [0x1a00, 1, 0x607a0020], [0x1800, 2, 1]]);
  port.isFull = true;
  port.poll();
  port.isFull = false;
  expect(port.poll()).toEqual(["701 00"]);

  port.isFull = true;
  port.waiting.push([0x000, 2, "01 01"], [0x601, 8, "23 7A 60 00 05 00 00 00"], [0x080, 0, " "]);
  port.poll();
  port.isFull = false;
  expect(port.poll()).toEqual(["581 60 7A 60 00 05 00 00 00", "181 05 00 00 00"]);
  expect(port.poll()).toEqual([]);
});

test("a length code above 8 means eight bytes", () => {
  const port = bareBoard([NO_EMERGENCIES]);
  port.waiting.push([0x601, 15, "40 00 10 00 00 00 00 00"]);
  expect(port.poll()).toEqual(["701 00", "581 43 00 10 00 92 01 02 00"]);
});

test.each([
  [100, 1080, 1_000_000, 9600],
  [50, 540, 500_000, 19200],
  [12, 270, 125_000, 38400],
  [1, 90, 10_000, 115200],
])("the settings %i and %i give %i bit/s and %i baud", (can, serial, bitRate, baud) => {
  const port = bareBoard([
    [0x2f81, 0, can],
    [0x2fe2, 0, serial],
  ]);
  expect(port.settings).toEqual([bitRate, [baud, 0, 1]]);
});
