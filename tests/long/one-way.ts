// A PLC that never turns back: CSP over EtherCAT with SYNC0, at a gear ratio that leaves a remainder in every cycle.
import { createDrive, createEthercatLine } from "../../host/index.ts";
import { datagram, frameOf, LRW } from "../ethercat/support/frames.ts";
import { Master } from "../ethercat/support/master.ts";
import { ageUntilWrap } from "./age.ts";

const CYCLE_ms = 2;
const RAMP_CYCLES = 500;
const SETTLING_CYCLES = 500;
const PREPARATION_s = (3 * SETTLING_CYCLES * CYCLE_ms) / 1000;
const NEAR_WRAP = 2 ** 31 - 1e6;
/** In the frame: after the headers, the controlword; and after the outputs, the statusword. */
const [TARGET_AT, STATUSWORD_AT, POSITION_AT] = [28, 32, 34];

/** A turn is `units[0] / units[1]` of the master's units. Each of the odd numbers is a prime. */
export const AXES = {
  sv660n: {
    parameters: { "6091:01": 1000003, "6091:02": 79193, "607F:00": 1e8 },
    units: [2 ** 23 * 79193, 1000003],
    speed_rpm: 2900,
  },
  ismk: {
    parameters: { "6410:03": 1000003 },
    units: [1000003, 1],
    speed_rpm: 2000,
    homeOffset: -NEAR_WRAP,
    demandIndex: 0x60fc,
    // Its demand is in whole counts of an encoder that is coarser than these units.
    demandStep: 1000003 / 65536,
  },
  amd530b: { parameters: { "2001:00": 49999, "2024:00": 2 }, units: [49999, 1], speed_rpm: 600 },
};

/** The true position in turns, as a mean: a servo at rest hunts between its encoder's counts. */
function restingPlace(drive, exchange) {
  const first_rev = drive.shaft.position_rev;
  let sum_rev = 0;
  for (let n = 0; n < SETTLING_CYCLES; n++) {
    exchange();
    sum_rev += drive.shaft.position_rev - first_rev;
  }
  return first_rev + sum_rev / SETTLING_CYCLES;
}

/** The count of steps wraps half way. `onCycle` hears the simulated seconds. */
export async function runOneWay(device, seconds, onCycle = (_time_s) => {}) {
  const {
    parameters,
    units,
    speed_rpm,
    homeOffset = NEAR_WRAP,
    demandIndex = 0x6062,
    demandStep = 1,
  } = AXES[device];
  const drive = await createDrive({ device, parameters, machine: { inertiaRatio: 1, currentNoise_A: 0 } });
  const clock = ageUntilWrap(drive, PREPARATION_s + seconds / 2);
  const log = [];
  const line = createEthercatLine([drive], { log: (text) => log.push(text) });
  const master = new Master(line).toOp({
    cycle_ns: CYCLE_ms * 1e6,
    configure(slave) {
      slave.setList(0x1600, [0x60400010, 0x607a0020]);
      slave.setList(0x1a00, [0x60410010, 0x60640020]);
      slave.setList(0x1c12, [0x1600]);
      slave.setList(0x1c13, [0x1a00]);
      for (const [index, value, bytes] of [
        [0x6060, 6, 1],
        [0x6098, 35, 1],
        [0x607c, homeOffset, 4],
      ])
        slave.set(index, 0, value, bytes);
    },
  });
  const [slave] = master.enable().cycles(SETTLING_CYCLES).slaves;
  slave.output(0x6040, 0x1f);
  master.cycles(50);
  slave.output(0x607a, slave.input(0x6064));
  slave.output(0x6040, 0x0f);
  master.cycles(2);
  slave.set(0x6060, 0, 8, 1);
  master.cycles(SETTLING_CYCLES);
  log.length = 0;

  const frame = Buffer.from(frameOf(datagram(LRW, 0, 0, master.image)));
  const first = frame.readInt32LE(TARGET_AT);
  const exchange = () => {
    const reply = line.exchange(frame);
    line.run(CYCLE_ms / 1000);
    return reply;
  };
  const begin = restingPlace(drive, exchange);
  const topSpeed = Math.round(((speed_rpm / 60) * (CYCLE_ms / 1000) * units[0]) / units[1]);
  const cycles = Math.round((seconds * 1000) / CYCLE_ms);
  const result = { travel: 0, wraps: 0, leastLag: Infinity, mostLag: -Infinity };
  let position = first;
  for (let n = 1; n <= cycles + SETTLING_CYCLES; n++) {
    result.travel += Math.round(topSpeed * Math.max(0, Math.min(1, Math.min(n, cycles - n) / RAMP_CYCLES)));
    const target = (first + result.travel) | 0;
    frame.writeInt32LE(target, TARGET_AT);
    const reply = exchange();
    if ((reply[STATUSWORD_AT] & 0x6f) !== 0x27)
      throw new Error(`Disabled after ${n} cycles: ${log.join("\n")}`);
    if (reply.readInt32LE(POSITION_AT) < position - 2 ** 31) result.wraps++;
    position = reply.readInt32LE(POSITION_AT);
    if (n > 2 * RAMP_CYCLES && n < cycles - RAMP_CYCLES) {
      result.leastLag = Math.min(result.leastLag, (target - position) | 0);
      result.mostLag = Math.max(result.mostLag, (target - position) | 0);
    }
    onCycle((n * CYCLE_ms) / 1000);
  }

  const end = restingPlace(drive, exchange);
  const turns = (result.travel * units[1]) / units[0];
  const { encoderCounts } = drive.motor;
  return {
    turns,
    positionWraps: result.wraps,
    hasTimeWrapped: clock.hasWrapped(),
    /** In the master's units: the drive's position demand against the last target. */
    demandError: (drive.read(demandIndex, 0) - first - result.travel) | 0,
    demandStep,
    /** In encoder counts: the true shaft against the gear ratio. */
    shaftError: (end - begin - turns) * encoderCounts,
    /** How far the following error varied at speed, in cycles of travel. A target lost or repeated makes it 1. */
    lagSpread: (result.mostLag - result.leastLag) / topSpeed,
    log,
  };
}

/** What is wrong with a run. */
export function flawsOf({
  positionWraps,
  hasTimeWrapped,
  demandError,
  demandStep,
  shaftError,
  lagSpread,
  log,
}) {
  return [
    positionWraps === 0 && "The position did not wrap.",
    !hasTimeWrapped && "The count of steps did not wrap.",
    Math.abs(demandError) >= (demandStep + 1) / 2 && `The demand is ${demandError} units off.`,
    // At each end of the run the demand is rounded to a count, and the shaft rests somewhere within that count.
    !(Math.abs(shaftError) < 2) && `The shaft is ${shaftError} counts off.`,
    !(lagSpread < 0.1) && `The lag varied by ${lagSpread} cycles.`,
    ...log,
  ].filter(Boolean);
}
