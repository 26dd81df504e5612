// A short life of each device, on its own buses: homing, a move and a fault, and then all that a host can ask.
import { createEthercatLine } from "../../../host/index.ts";
import { SIGNAL_NAMES } from "../../../host/sim/signals.ts";
import { bytesOf, Node, spaced } from "../../canopen/support/node.ts";
import { Master } from "../../ethercat/support/master.ts";
import { revPerS2, rpm, TURN } from "../../kinco/support.ts";
import { withCrc } from "../../serial/support.ts";
import { CLOSED, PULSES } from "../../stepper/axis.ts";
import { abortOf, faultCodes, Mode, runUntil, Status } from "../../support/drive.ts";
import { cycleUntil, demand, home, mapPdos, profileMove, setOutputs } from "./motions.ts";
import { record } from "./record.ts";
import { everyMode } from "./sv660n.ts";

const MACHINE = { inertiaRatio: 1, start_rev: 0.1, homeSwitch_rev: [0.3, 5] };

export function askEverything(drive) {
  drive.run(0.05);
  demand(faultCodes(drive).length > 0 && drive.blackBox(), "keep a record of its fault");
  demand(drive.readText(0x1008, 0) && drive.digits.length > 0, "tell its name and its state");
  demand(abortOf(() => drive.read(0x5555, 0)) && abortOf(() => drive.write(0x6041, 0, 0)), "refuse");
  for (const name of SIGNAL_NAMES) drive.signal(name);
}

/** `write` and `status` go by the bus. */
function kincoLife(drive, write, status) {
  const command = (...words) => words.forEach((word) => write(0x6040, word, 2));
  const moveTo = (target) => {
    write(0x607a, target, 4);
    command(0x0f, 0x1f);
  };
  write(0x6060, Mode.Homing, 1);
  command(0x06, 0x0f, 0x1f);
  runUntil(drive, () => status() & 0x8000, { step_s: 0.01 });
  const home_rev = drive.shaft.position_rev;
  write(0x6060, Mode.PP, 1);
  moveTo(-TURN);
  runUntil(drive, () => Math.abs(drive.shaft.position_rev - home_rev + 1) < 0.001);
  drive.set({ heldSpeed_rpm: 0, pulses: { count: 100, rate_Hz: 10_000 } });
  write(0x6065, TURN / 8, 4);
  moveTo(0);
  runUntil(drive, () => status() & Status.Fault, { step_s: 0.01 });
  askEverything(drive);
}

function kinco(device, play) {
  const parameters = {
    ...{ "2010:05": 0x40, "6098:00": 19, "6099:01": rpm(300), "6099:02": rpm(100), "609A:00": revPerS2(200) },
    ...{ "6081:00": rpm(900), "6083:00": revPerS2(200), "6084:00": revPerS2(200) },
  };
  return record({ device, machine: MACHINE, parameters }, play);
}

function byCanopen(drive) {
  const node = new Node(drive, [], 1);
  node.nmt(1);
  const status = () => Buffer.from(bytesOf(node.sdo("40 41 60 00 00 00 00 00"))).readUInt16LE(4);
  kincoLife(drive, (index, value, size) => node.write(index, 0, value, size), status);
}

function byModbus(drive) {
  const ask = (text) => Buffer.from(drive.serial(bytesOf(withCrc(`01 ${text}`))));
  const word = (value) => spaced([(value >> 8) & 0xff, value & 0xff]);
  const register = (index) => word(drive.table.objects.find((entry) => entry.index === index).modbus);
  const write = (index, value, size) =>
    ask(
      size === 4
        ? `10 ${register(index)} 00 02 04 ${word(value)} ${word(value >> 16)}`
        : `06 ${register(index)} ${word(value)}`,
    );
  kincoLife(drive, write, () => ask(`03 ${register(0x6041)} 00 01`).readUInt16BE(3));
}

function stepper() {
  const parameters = {
    ...{ ...CLOSED, "6098:00": 19, "6099:01": 5 * PULSES, "6099:02": 2 * PULSES, "609A:00": 200 * PULSES },
    ...{ "6081:00": 5 * PULSES, "6083:00": 50 * PULSES, "6084:00": 50 * PULSES },
  };
  return record({ device: "amd530b", machine: MACHINE, parameters }, (drive) => {
    const configure = (slave) => mapPdos(slave, "6040/16 6060/8 607A/32", "6041/16 6064/32");
    const master = new Master(createEthercatLine([drive])).toOp({ configure });
    setOutputs(master, { 0x6060: Mode.CSP });
    home(master.enable());
    profileMove(master, -PULSES, 10);
    drive.set({ heldSpeed_rpm: 0 });
    setOutputs(master, { 0x607a: 5 * PULSES, 0x6040: 0x1f });
    cycleUntil(master, () => master.slaves[0].input(0x6041) & Status.Fault, "fault on its jammed shaft");
    askEverything(drive);
  });
}

export const LIVES = {
  sv660n: () => everyMode(0, askEverything),
  amd530b: stepper,
  ismk: () => kinco("ismk", byCanopen),
  fd1x5: () => kinco("fd1x5", byModbus),
};
