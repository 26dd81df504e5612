import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { Player } from "../../host/record/player.ts";
import { LIVES } from "../mcu/support/lives.ts";
import { engineTool } from "../peers/install.ts";
import { Child } from "./support/child.ts";
import { scratch, SERVOCORE } from "./support/serve.ts";

/** By the commands of docs/component.md. Gives a function that makes an instance on a board. */
async function build(device) {
  const file = scratch();
  const jco = (...words) => new Child([process.execPath, engineTool("jco"), ...words]).succeeds();
  await new Child([...SERVOCORE, "export", "wit", "--device", device, "--out", file(".")]).succeeds();
  await jco("embed", file("adapter.wasm"), "--wit", file("drive.wit"), "-o", file("typed.wasm"));
  await jco("new", file("image.wasm"), "--adapt", `board=${file("typed.wasm")}`, "-o", file("drive.wasm"));
  await jco("transpile", file("drive.wasm"), "--instantiation", "sync", "-o", file("js"));
  const { instantiate } = await import(pathToFileURL(file("js/drive.js")).href);
  const load = (name) => new WebAssembly.Module(readFileSync(file(`js/${name}`)));
  return (board) => instantiate(load, { "servocore:firmware/board": board }).firmware;
}

/** Shows the component to a board of the plain interface, with a memory of its own for the buffers. */
function asPlainImage(instantiate, board) {
  const memory = new WebAssembly.Memory({ initial: 1 });
  const [bytes, view] = [new Uint8Array(memory.buffer), new DataView(memory.buffer)];
  const put = (list) => (bytes.set(list), list.length);
  const unlessNegative = (value) => (value < 0 ? undefined : value);
  const component = instantiate({
    ...board,
    askEncoder: (request, value) => unlessNegative(board.askEncoder(request, value)),
    readStorage: (address, length) =>
      board.readStorage(address, 0, length) ? bytes.slice(0, length) : undefined,
    writeStorage: (address, list) => board.writeStorage(address, 0, put(list)) !== 0,
    readEsc: (address, length) => (board.readEsc(address, 0, length), bytes.slice(0, length)),
    writeEsc: (address, list) => board.writeEsc(address, 0, put(list)),
    receiveCan: () =>
      board.receiveCan(0)
        ? { id: view.getUint32(0, true), length: bytes[4], data: view.getBigUint64(8, true) }
        : undefined,
    sendCan({ id, length, data }) {
      put(new Uint8Array(BigUint64Array.of(BigInt(id) | (BigInt(length) << 32n), data).buffer));
      return board.sendCan(0) !== 0;
    },
    receiveSerial: () => unlessNegative(board.receiveSerial()),
    sendSerial: (list) => board.sendSerial(0, put(list)),
  });
  const orAbort = (action, refused) => {
    try {
      return action();
    } catch (error) {
      if (error.payload === undefined) throw error;
      return refused(error.payload);
    }
  };
  return {
    ...component,
    memory,
    fastStep(...samples) {
      const { dutyU, dutyV, dutyW, actuators, outputs } = component.fastStep(...samples);
      return new BigInt64Array(Uint16Array.of(dutyU, dutyV, dutyW, actuators | (outputs << 8)).buffer)[0];
    },
    timedEdge: () => component.timedEdge() | 0,
    background: () => Number(component.background()),
    readObject: (...address) =>
      orAbort(
        () => component.readObject(...address),
        (code) => BigInt(code) << 32n,
      ),
    writeObject: (...words) => orAbort(() => component.writeObject(...words) ?? 0, Number),
    readText: (...place) => component.readText(...place) ?? -1,
    inputWiring: (input) => component.inputWiring(input) ?? -1,
  };
}

test.each([[["sv660n"]], [["ismk", "fd1x5"]]])(
  "the component of %s homes, moves and faults as its image does",
  async (devices) => {
    const instantiate = await build(devices[0]);
    for (const device of devices) {
      const { calls, steps } = await LIVES[device]();
      const player = new Player(undefined, undefined, (_, board) => asPlainImage(instantiate, board));
      player.play(calls);
      expect(player.steps).toBe(steps);
    }
  },
);
