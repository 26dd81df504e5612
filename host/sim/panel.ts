// What the firmware shows of itself: its display, its faults, its black box and its reports.
import { describeRefusal } from "../explain/aborts.ts";
import { describeFault, suggestion } from "../explain/words.ts";
import { Digit, Key, Report } from "../generated/codes.ts";
import type { DeviceTable, FaultEntry } from "../tables/types.ts";
import { describeCanReport } from "./can/narrator.ts";
import type { Firmware } from "./image.ts";
import type { Trace } from "./recorder.ts";
import { describeSerialReport } from "./serial/narrator.ts";
import { LOOP_SIGNALS } from "./signals.ts";
import { shown } from "./validate.ts";

const KEYS = { mode: Key.Mode, up: Key.Up, down: Key.Down, shift: Key.Shift, set: Key.Set };
export type KeyName = keyof typeof KEYS;

export interface DisplayDigit {
  character: string;
  point: boolean;
  blinking: boolean;
}

const BLACK_BOX_TIME = -1;

export function keyBit(key: KeyName): Key {
  if (Object.hasOwn(KEYS, key)) return KEYS[key];
  throw new RangeError(`No key is called ${shown(key)}. ${suggestion(String(key), Object.keys(KEYS))}`);
}

export function readDigits(firmware: Firmware): DisplayDigit[] {
  const digits: DisplayDigit[] = [];
  for (let word; (word = firmware.readDisplay(digits.length)) !== 0;) {
    digits.push({
      character: String.fromCharCode(word & 0xff),
      point: (word & Digit.Point) !== 0,
      blinking: (word & Digit.Blinking) !== 0,
    });
  }
  return digits;
}

function faultOf(table: DeviceTable, number: number): FaultEntry {
  return table.faults.find((fault) => fault.number === number >>> 0)!;
}

export function readFaults(firmware: Firmware, table: DeviceTable): FaultEntry[] {
  const faults: FaultEntry[] = [];
  for (let number; (number = firmware.readFault(faults.length)) !== 0;) faults.push(faultOf(table, number));
  return faults;
}

export function readBlackBox(firmware: Firmware): Trace | undefined {
  const times: number[] = [];
  for (let time_s; !Number.isNaN((time_s = firmware.readBlackBox(BLACK_BOX_TIME, times.length)));)
    times.push(time_s);
  if (times.length === 0) return undefined;
  const trace: Trace = { time_s: Float64Array.from(times) };
  for (const [name, signal] of LOOP_SIGNALS) {
    const column = Float64Array.from(times, (_, sample) => firmware.readBlackBox(signal, sample));
    if (!column.every(Number.isNaN)) trace[name] = column;
  }
  return trace;
}

/** A report as a line for the log. An EtherCAT line words its own. */
export function describeReport(
  table: DeviceTable,
  what: Report,
  a: number,
  b: number,
  c: number,
  d: number,
): string | undefined {
  if (what === Report.FaultRaised) return describeFault(faultOf(table, a));
  if (what === Report.FaultCleared) return `${faultOf(table, a).code} has cleared.`;
  if (what === Report.RestartWanted) return "The drive restarts.";
  if (what === Report.ObjectRefused) return describeRefusal(table, a, b, c >>> 0);
  return describeCanReport(table, what, a, b, c, d) ?? describeSerialReport(table, what, a, b, c, d);
}
