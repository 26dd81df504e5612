// The text protocols by which masters reach the simulated CAN bus.
import { deepEqual } from "node:assert/strict";
import { CanBus } from "../../../host/ports/can-bus.ts";
import { SlcanAdapter } from "../../../host/ports/slcan.ts";
import { SocketcandAdapter } from "../../../host/ports/socketcand.ts";
import { CanController } from "../../../host/sim/bus-queues.ts";

const hex = (value, digits) => value.toString(16).padStart(digits, "0");

function slcanCommand({ pick, often, integer, word, bytes }) {
  if (often(0.2))
    return `${pick(["O", "O", "O", "C", "L", "V", "Z1", "Z0", "s031C", `S${integer(0, 9)}`])}\r`;
  const [letter, length] = [pick([..."tTrR"]), integer(0, 9)];
  const id = letter < "a" ? hex(word(), 8) : hex(word() & 0xfff, 3);
  const data = /t/i.test(letter) ? bytes(length).map((byte) => hex(byte, 2)) : [];
  return `${letter}${id}${length}${data.join("")}\r`;
}

function socketcandCommand({ pick, often, integer, word, bytes }) {
  if (often(0.2)) return `< ${pick(["open can0", "rawmode", "echo", "bcmmode", "open"])} >`;
  const length = integer(0, 9);
  return `< send ${[word(), length, ...bytes(length)].map((value) => hex(value, pick([1, 2, 8]))).join(" ")} >`;
}

function adapterTarget(name, Adapter, commandOf, good) {
  return {
    name,
    inputs: 200,
    depths: ["frame delivered", "refused"],
    prepare({ random, reach, count }) {
      const bus = new CanBus();
      // A drive's controller throws on a frame that cannot be.
      const controller = new CanController();
      let last;
      const node = { hear: (frame) => (controller.push((last = frame)), reach("frame delivered")) };
      bus.nodes.add(node);
      const adapter = new Adapter(
        bus,
        () => {},
        () => reach("refused"),
      );
      const send = (bytes) => {
        while (bytes.length > 0) adapter.receive(Uint8Array.from(bytes.splice(0, random.integer(1, 60))));
      };
      return {
        feed() {
          const command = [...Buffer.from(commandOf(random))];
          send(
            random.often(0.5) ? command : random.often(0.95) ? random.damaged(command) : random.bytes(300),
          );
          if (last && random.often(0.1)) bus.send(last, node);
          count();
        },
        verify() {
          send([...Buffer.from(good)]);
          adapter.end();
          deepEqual([last.id, [...last.data]], [0x123, [0xaa]]);
        },
      };
    },
  };
}

export const slcan = adapterTarget("slcan", SlcanAdapter, slcanCommand, "\rO\rt1231AA\r");
export const socketcand = adapterTarget(
  "socketcand",
  SocketcandAdapter,
  socketcandCommand,
  ">< open x >< send 123 1 AA >",
);
