import { createSocket } from "node:dgram";
import { once } from "node:events";
import { onTestFinished } from "vitest";

const [APRD, APWR, BRD] = [1, 2, 7];
const MAILBOX = { requests: 0x1000, replies: 0x1400, bytes: 256 };

/** An EtherCAT header and one datagram, for the first drive or for all. */
export function datagram(command: number, register: number, data: Uint8Array): Buffer {
  const frame = Buffer.alloc(14 + data.length);
  frame.writeUInt16LE(0x1000 + frame.length - 2, 0);
  frame[2] = command;
  frame.writeUInt16LE(register, 6);
  frame.writeUInt16LE(data.length, 8);
  frame.set(data, 12);
  return frame;
}

/** Just enough of a master to reach the first drive's dictionary over UDP. */
export function udpMaster(port: number) {
  const socket = createSocket("udp4");
  onTestFinished(() => void socket.close());
  const send = (frame: Uint8Array) => socket.send(frame, port, "127.0.0.1");
  const exchange = async (command, register, data) => {
    send(datagram(command, register, data));
    const [reply] = await once(socket, "message");
    return { data: reply.subarray(12, -2), count: reply.readUInt16LE(reply.length - 2) };
  };
  const post = async (command, index, sub, value = 0) => {
    const request = Buffer.alloc(MAILBOX.bytes);
    request.set([10, 0, 0, 0, 0, 3, 0, 0x20, command, index & 0xff, index >> 8, sub]);
    request.writeInt32LE(value, 12);
    await exchange(APWR, MAILBOX.requests, request);
  };
  const sdo = async (...request) => {
    await post(...request);
    for (;;) {
      const { data, count } = await exchange(APRD, MAILBOX.replies, Buffer.alloc(MAILBOX.bytes));
      if (count === 0) continue;
      if (data[8] === 0x80) throw new Error(`Abort 0x${data.readUInt32LE(12).toString(16)}`);
      return data.readInt32LE(12);
    }
  };
  return {
    send,
    post,
    countDrives: async () => (await exchange(BRD, 0, Buffer.alloc(2))).count,
    state: async () => (await exchange(APRD, 0x130, Buffer.alloc(2))).data[0],
    async toPreOp() {
      await exchange(APWR, 0x120, Buffer.of(1, 0));
      await exchange(APWR, 0x800, Buffer.from("0010000126000100" + "0014000122000100", "hex"));
      await exchange(APWR, 0x120, Buffer.of(2, 0));
    },
    read: (index, sub) => sdo(0x40, index, sub),
    write32: (index, sub, value) => sdo(0x23, index, sub, value),
  };
}
