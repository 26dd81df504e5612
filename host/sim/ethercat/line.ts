import { z } from "zod";
import { BusOption, STEPS_PER_SECOND } from "../../generated/codes.ts";
import { Drive } from "../drive.ts";
import { SetupError, shown, validate } from "../validate.ts";
import { SlaveChip } from "./chip.ts";
import { Narrator } from "./narrator.ts";
import { Segment } from "./segment.ts";
import { buildSii } from "./sii.ts";

export const MOST_DRIVES = 255;

export interface EthercatLineOptions {
  /** Allow OP without SYNC0 on a drive that would refuse it. */
  freeRun?: boolean;
  /** Count late frames without faulting on them. The watchdog still trips. */
  forgiveJitter?: boolean;
  /** Hears each change of state, refusal and fault. It must not call the line or its drives. */
  log?: (line: string) => void;
}

/** Drives on one EtherCAT cable. */
export interface EthercatLine {
  /**
   * Sends an Ethernet frame down the line, in no simulated time, and returns it as it comes back.
   * One that is malformed, or not EtherCAT, comes back as it was.
   */
  exchange(frame: Uint8Array): Uint8Array;
  /** Runs every drive for the nearest whole number of steps, and carries the remainder to the next call. */
  run(seconds: number): void;
}

export interface LineOptions extends EthercatLineOptions {
  /** How the log numbers the drives, if not from 1. */
  axisNumbers?: readonly number[];
  /** See `DistributedClock.onGrid`. */
  onGrid?: boolean;
}

const optionsSchema = z.strictObject({
  freeRun: z.boolean().optional(),
  forgiveJitter: z.boolean().optional(),
  log: z.custom((log) => typeof log === "function", "expected a function.").optional(),
});

/** A slave controller stays with its drive, whichever line that is plugged into. */
const sockets = new WeakMap<Drive, { chip: SlaveChip; stopLogging?: () => void }>();

function checkDrives(drives: readonly Drive[]): void {
  if (!Array.isArray(drives) || drives.length < 1 || drives.length > MOST_DRIVES) {
    const given = Array.isArray(drives) ? drives.length : shown(drives);
    throw new SetupError([], `An EtherCAT line takes a list of 1 to ${MOST_DRIVES} drives, not ${given}.`);
  }
  drives.forEach((drive: unknown, n) => {
    const refusal = (reason: string): Error => new SetupError([], `Drive ${n + 1} of the line ${reason}`);
    if (!(drive instanceof Drive))
      throw refusal("is not a drive. Give the result of await createDrive(...).");
    if (drives.indexOf(drive) < n) throw refusal("is listed twice. Create a drive for each position.");
  });
}

function newChip({ board, table }: Drive): SlaveChip {
  const chip = new SlaveChip(board, buildSii(table));
  chip.eeprom.fails = () => board.surroundings.machine.siiFails;
  chip.powerOn();
  return chip;
}

function plugIn(drive: Drive, axisNumber: number, options: LineOptions): SlaveChip {
  const { board, table } = drive;
  const socket = sockets.get(drive) ?? { chip: newChip(drive) };
  sockets.set(drive, socket);
  socket.stopLogging?.();
  if (options.log) {
    const narrator = new Narrator(axisNumber, table, options.log);
    socket.stopLogging = board.reports.add((what, a, b, c, d) => narrator.hear(what, a, b, c, d));
  }
  socket.chip.clock.onGrid = options.onGrid ?? false;
  board.busOptions =
    (options.freeRun ? BusOption.FreeRun : 0) | (options.forgiveJitter ? BusOption.ForgiveJitter : 0);
  board.attach(socket.chip);
  board.flush();
  return socket.chip;
}

/** A line, with the parts that `servocore serve` needs as well. */
export class Line implements EthercatLine {
  readonly segment: Segment;
  private readonly drives: readonly Drive[];
  private owedSteps = 0;

  constructor(drives: readonly Drive[], options: LineOptions = {}) {
    checkDrives(drives);
    this.drives = [...drives];
    this.segment = new Segment(
      drives.map((drive, n) => ({
        chip: plugIn(drive, options.axisNumbers?.[n] ?? n + 1, options),
        background: () => drive.board.background(),
      })),
    );
  }

  exchange(frame: Uint8Array): Uint8Array {
    // A Uint8Array of another realm, as under some test runners, is as good as one of ours.
    if (!ArrayBuffer.isView(frame) || frame.BYTES_PER_ELEMENT !== 1) {
      throw new TypeError(`exchange takes an Ethernet frame as a Uint8Array, not ${shown(frame)}.`);
    }
    // A Buffer's own slice would not copy.
    const reply = Uint8Array.prototype.slice.call(frame);
    this.segment.process(reply);
    return reply;
  }

  run(seconds: number): void {
    if (!(Number.isFinite(seconds) && seconds >= 0)) {
      throw new RangeError(`A time must be a number of seconds from 0 up, not ${shown(seconds)}.`);
    }
    const wanted = seconds * STEPS_PER_SECOND + this.owedSteps;
    const steps = Math.round(wanted);
    this.owedSteps = wanted - steps;
    this.runSteps(steps);
  }

  runSteps(count: number): void {
    for (const { board } of this.drives) board.runSteps(count);
  }
}

/** Connects drives in the order given: the first is next to the master. */
export function createEthercatLine(
  drives: readonly Drive[],
  options: EthercatLineOptions = {},
): EthercatLine {
  validate(optionsSchema, options);
  const line = new Line(drives, options);
  return { exchange: (frame) => line.exchange(frame), run: (seconds) => line.run(seconds) };
}
