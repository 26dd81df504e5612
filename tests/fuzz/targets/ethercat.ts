import { deepEqual, equal } from "node:assert/strict";
import { Line } from "../../../host/sim/ethercat/line.ts";
import { BWR, datagram, FPRD, frameOf, u16, u32, zeros } from "../../ethercat/support/frames.ts";
import { Master } from "../../ethercat/support/master.ts";
import { COE, ERROR, INIT, OP, PRE_OP, SAFE_OP } from "../../ethercat/support/slave.ts";
import { checkHealth, enabled, DEVICES, watchedDrive } from "../support/watch.ts";
import { CONTROLWORDS, MODES, transfersFor } from "../support/writes.ts";

const REGISTERS = [0x10, 0x100, 0x108, 0x120, 0x200, 0x400, 0x420, 0x500, 0x502, 0x600, 0x610, 0x800, 0x808];
const PLACES = [...REGISTERS, 0x810, 0x818, 0x900, 0x910, 0x920, 0x981, 0x990, 0x9a0, 0x1000, 0x1400, 0x1800];

function mapMotion(slave) {
  slave.setList(0x1600, [0x60400010, 0x607a0020, 0x60600008, 0x60ff0020]);
  slave.setList(0x1a00, [0x60410010, 0x60640020]);
  slave.setList(0x1c12, [0x1600]);
  slave.setList(0x1c13, [0x1a00]);
}

/** A drive that a good master has taken to PRE-OP, SAFE-OP, OP or on to "operation enabled". */
async function lineFor(run) {
  const { pick, often, word } = run.random;
  const drive = await watchedDrive(run, { device: DEVICES[run.seed % DEVICES.length] });
  const line = new Line([drive], { freeRun: true, forgiveJitter: often(0.8), log() {} });
  const sent = [];
  const exchange = (frame) => line.exchange(frame);
  const master = new Master({
    exchange: (frame) => (sent.push(frame), exchange(frame)),
    run: (s) => line.run(s),
  });
  const [slave] = master.slaves;
  const depth = pick([PRE_OP, SAFE_OP, OP, OP, OP]);
  mapMotion(master.toPreOp(pick([34, 35, 64, 128, 511, 512])).slaves[0]);
  master.map();
  if (depth >= SAFE_OP) master.enter(SAFE_OP);
  if (often(0.7)) master.startSync(pick([250_000, 1_000_000]));
  if (depth === OP) {
    slave.output(0x6060, 8);
    master.cycles(2).enter(OP).enable();
  }
  master.line = line;

  const cycle = () => {
    if (often(0.1)) slave.output(0x6040, pick(CONTROLWORDS));
    if (often(0.03)) slave.output(0x6060, pick(MODES));
    if (often(0.03)) slave.output(pick([0x607a, 0x60ff]), word());
    master.cycle();
  };
  const noteState = () => line.segment.chips[0].alStatus === OP && run.reach("OP");
  return { drive, line, master, slave, sent, exchange, cycle, noteState };
}

/** What a master does when it starts, whatever went before. */
function startAnew(line) {
  const clearing = [
    [0x0500, [2]],
    [0x0500, [0]],
    [0x0103, [0]],
    [0x0108, zeros(2)],
    [0x0600, zeros(128)],
    [0x0800, zeros(64)],
    [0x0981, [0]],
    [0x0400, u16(2498)],
    [0x0420, u16(1000)],
    [0x0120, u16(INIT | ERROR)],
  ];
  for (const [address, data] of clearing) line.exchange(frameOf(datagram(BWR, 0, address, data)));
  return new Master(line);
}

function expectVendor(drive, slave) {
  equal(slave.get(0x1018, 1), drive.read(0x1018, 1));
  checkHealth(drive);
}

export const ethercatFrames = {
  name: "ethercat-frames",
  inputs: 1000,
  depths: ["OP", ...enabled(DEVICES)],
  async prepare(run) {
    const { pick, often, integer, word, bytes, damaged, mixOf } = run.random;
    const { drive, line, sent, exchange, cycle, noteState } = await lineFor(run);
    const { content } = line.segment.chips[0].eeprom;
    const sii = content.slice();
    const anyDatagram = () => {
      const address = often(0.9) ? pick(PLACES) + pick([0, 0, integer(-2, 15)]) : word();
      const data = bytes(often(0.9) ? pick([0, 1, 2, 4, 8, 16]) : integer(0, 480));
      return datagram(integer(0, 15), pick([0, 0, 0x1001, word()]), address, data);
    };
    const send = mixOf(
      () => exchange(frameOf(...Array.from({ length: integer(1, 4) }, anyDatagram))),
      () =>
        exchange(frameOf(datagram(BWR, 0, 0x0120, u16(pick([1, 2, 3, 4, 8, 8, word()]) | pick([0, ERROR]))))),
      () => exchange(pick(sent)),
      () => exchange(Uint8Array.from(damaged(pick(sent)))),
      () => exchange(pick(sent).map((byte, n) => (n > 15 && n < 50 && often(0.05) ? word() : byte))),
      () => exchange(Uint8Array.from([...sent[0].subarray(0, 14), ...bytes(integer(0, 64))])),
    );
    return {
      feed() {
        send();
        run.count();
        noteState();
        if (often(0.1)) cycle();
      },
      verify() {
        // A master may write the EEPROM, and that lasts.
        content.set(sii);
        line.run(0.02);
        const master = startAnew(line).toOp({ configure: mapMotion }).cycles(2);
        deepEqual([master.slaves[0].status, master.cycle()], [[OP, 0], 3]);
        expectVendor(drive, master.slaves[0]);
      },
    };
  },
};

export const ethercatMailbox = {
  name: "ethercat-mailbox",
  inputs: 1000,
  depths: ["OP", ...enabled(DEVICES), "segment taken", "segment given", "write accepted"],
  async prepare(run) {
    const { pick, often, integer, word, bytes, damaged, mixOf } = run.random;
    const { drive, line, master, slave, cycle, noteState } = await lineFor(run);
    const room = slave.mailbox.bytes - 6;
    const nextTransfer = transfersFor(run.random, drive.table, room - 3);
    const carelessness = pick([0, 0.02, 0.3]);
    const isCareless = () => often(carelessness);
    const post = (body, type = COE) => {
      const sentBody = (isCareless() ? damaged(body) : body).slice(0, room);
      const header = {
        length: isCareless() ? word() : undefined,
        counter: isCareless() ? integer(0, 15) : undefined,
      };
      slave.post(type, sentBody, header);
      run.count();
      noteState();
      if (often(0.1)) cycle();
      const reply = isCareless() ? undefined : slave.fetch()?.body;
      if (reply?.[1] === 0x30)
        run.reach(["segment given", "segment taken", "read", "write accepted"][reply[2] >> 5]);
    };
    const transfer = () => nextTransfer().forEach((message) => post([...u16(0x2000), ...message]));
    const information = () => {
      const { index, sub } = pick(drive.table.objects);
      post([
        ...u16(0x8000),
        ...u32(pick([1, 3, 5, word()])),
        ...u16(pick([index, integer(0, 6)])),
        sub,
        word() & 0xff,
      ]);
    };
    const act = mixOf(
      transfer,
      transfer,
      information,
      () => post(bytes(integer(0, 24)), often(0.5) ? COE : integer(0, 15)),
      () => slave.write(0x080e, [pick([1, 3])]),
      () => often(0.1) && slave.request(pick([PRE_OP, SAFE_OP, OP]) | ERROR),
    );
    return {
      feed: () => (often(0.2) ? transfer() : act()),
      verify() {
        line.run(0.02);
        // An object may have restarted the drive.
        if (master.send(datagram(FPRD, slave.station, 0x0130, [0]))[0].data[0] === 0)
          return expectVendor(drive, startAnew(line).toPreOp().slaves[0]);
        while (slave.fetch());
        slave.post(COE, [...u16(0x2000), 0x80, ...zeros(7)], { counter: 0 });
        expectVendor(drive, slave);
      },
    };
  },
};
