import { deepEqual } from "node:assert/strict";
import { SerialProtocolKind as Kind, SerialReport } from "../../../host/generated/serial-codes.ts";
import { bytesOf, spaced } from "../../canopen/support/node.ts";
import { u16 } from "../../ethercat/support/frames.ts";
import { withCrc, withSum } from "../../serial/support.ts";
import { checkHealth, enabled, watchedDrive } from "../support/watch.ts";
import { sizeOf, transfersFor, writesFor } from "../support/writes.ts";

const big = (word) => u16(word).reverse();
const sealed = (kind, bytes) => [...bytesOf((kind === Kind.Modbus ? withCrc : withSum)(spaced(bytes)))];

function modbusRequests(random, table) {
  const { pick, often, integer, word, bytes } = random;
  const nextWrite = writesFor(random, table, ({ modbus }) => modbus !== undefined);
  const count = () => (often(0.8) ? integer(0, 4) : pick([123, 124, 125, 126, 127, 128, word() & 0xffff]));
  const next = random.mixOf(
    ({ entry, value } = nextWrite()) =>
      sizeOf(entry) < 4
        ? [6, ...big(entry.modbus), ...big(value)]
        : [16, ...big(entry.modbus), ...big(2), 4, ...big(value), ...big(value >> 16)],
    () => [3, ...big(nextWrite().entry.modbus + pick([0, 0, 1])), ...big(count())],
    (n = count()) => [
      16,
      ...big(nextWrite().entry.modbus),
      ...big(n),
      (2 * n) & 0xff,
      ...bytes((2 * n) & 0xff),
    ],
    () => [integer(0, 255), ...bytes(integer(0, 12))],
  );
  return () => [next()];
}

/** Asks for an object in the protocol, and at the station, that the drive has come to use. */
function expectAnswer(drive, { kind, station }) {
  const { index, sub, modbus } = drive.table.objects.find(
    (entry) => entry.modbus !== undefined && entry.type === "u16" && entry.stored && !entry.live,
  );
  const value = drive.read(index, sub);
  const isModbus = kind === Kind.Modbus;
  const request = isModbus ? [3, ...big(modbus), 0, 1] : [0x40, ...u16(index), sub, 0, 0, 0, 0];
  drive.board.uart.push(sealed(kind, [station, ...request]));
  drive.run(0.3);
  const reply = [...drive.board.uart.take()];
  if (isModbus) deepEqual(reply, sealed(kind, [station, 3, 2, ...big(value)]));
  else deepEqual(reply.slice(0, 7), [station, 0x4b, ...u16(index), sub, ...u16(value)]);
}

function serialTarget(name, kind, devices, requestsFor) {
  return {
    name,
    inputs: 2000,
    depths: [...enabled(devices), "answered"],
    async prepare(run) {
      const { pick, often, integer, word, bytes, damaged } = run.random;
      const drive = await watchedDrive(run, { device: devices[run.seed % devices.length] });
      const { board } = drive;
      const line = { kind, station: 1 };
      drive.onLog(() => {});
      board.reports.add(
        (what, kind, station) => what === SerialReport.Listening && Object.assign(line, { kind, station }),
      );
      for (const controlword of [6, 0x0f]) drive.write(0x6040, 0, controlword);
      const nextRequests = requestsFor(run.random, drive.table);
      const carelessness = pick([0, 0.05, 0.4]);
      const send = (request) => {
        const body = [often(0.9) ? line.station : word() & 0xff, ...request];
        // Damage that the check bytes cover goes further than damage on the wire.
        let frame = sealed(kind, often(carelessness) ? [body[0], ...damaged(request)] : body);
        if (often(carelessness)) frame = often(0.9) ? damaged(frame) : bytes(integer(1, 300));
        const tear = often(0.05) ? integer(0, frame.length) : 0;
        for (const part of tear ? [frame.slice(0, tear), frame.slice(tear)] : [frame]) {
          board.uart.push(part);
          board.flush();
          if (often(0.2)) drive.run(0.003);
        }
        run.count();
        if (board.uart.take().length > 0) run.reach("answered");
      };
      return {
        feed: () => nextRequests().forEach(send),
        verify() {
          drive.run(0.6);
          board.uart.take();
          expectAnswer(drive, line);
          checkHealth(drive);
        },
      };
    },
  };
}

export const modbus = serialTarget("modbus", Kind.Modbus, ["fd1x5", "amd530b"], modbusRequests);
export const tenByte = serialTarget("ten-byte", Kind.TenByte, ["ismk"], transfersFor);
