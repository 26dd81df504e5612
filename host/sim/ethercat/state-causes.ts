// Why a state was refused or lost, with the numbers that the firmware reported.
import { hex } from "../../explain/words.ts";
import {
  Channel,
  EthercatReport,
  MAX_MAILBOX_BYTES,
  MIN_MAILBOX_BYTES,
} from "../../generated/ethercat-codes.ts";
import { Abort } from "../../generated/od-codes.ts";
import type { EthercatDescription } from "./description.ts";

function duration(time_us: number): string {
  return time_us >= 1000 ? `${time_us / 1000} ms` : `${time_us} us`;
}

function assignmentOf(channel: number): string {
  return channel === Channel.Outputs ? "1C12h" : "1C13h";
}

type Cause = (device: EthercatDescription, a: number, b: number, c: number, d: number) => string;

/** Each gives the cause as a clause, and then the remedy as a sentence. */
export const STATE_CAUSES: Partial<Record<number, Cause>> = {
  [EthercatReport.SyncManagerOff]: (device, channel) => {
    const { start, bytes, control } = device.channels[channel]!;
    const length =
      channel < Channel.Outputs ? `${bytes} bytes` : `the length that ${assignmentOf(channel)} assigns`;
    return `SyncManager ${channel} is disabled or empty. Enable it at 0x${hex(start, 4)} with ${length} and the control byte 0x${hex(control, 2)}.`;
  },
  [EthercatReport.SyncManagerAddress]: (device, channel, start, bytes, other) => {
    const problem = other < 0 ? "lies outside the process memory" : `overlaps SyncManager ${other}`;
    return `SyncManager ${channel} takes ${bytes} bytes from 0x${hex(start, 4)}, which ${problem}. Put it at 0x${hex(device.channels[channel]!.start, 4)}.`;
  },
  [EthercatReport.SyncManagerMode]: (device, channel, control) =>
    `SyncManager ${channel} has the control byte 0x${hex(control, 2)}. Give it 0x${hex(device.channels[channel]!.control, 2)}.`,
  [EthercatReport.MailboxLength]: (device, channel, bytes) =>
    `SyncManager ${channel} is ${bytes} bytes long, but a mailbox takes ${MIN_MAILBOX_BYTES} to ${MAX_MAILBOX_BYTES}. Make it ${device.mailboxBytes}.`,
  [EthercatReport.ProcessDataLength]: (_, channel, bytes, mapped, pdo) => {
    const source = pdo ? `PDO ${hex(pdo, 4)}h maps` : `the PDOs in ${assignmentOf(channel)} map`;
    return `SyncManager ${channel} is ${bytes} bytes long, but ${source} ${mapped}. Set its length to ${mapped}, or assign the PDOs that the master expects in ${assignmentOf(channel)} first.`;
  },
  [EthercatReport.BadMapping]: (_, channel, pdo, abort) =>
    abort === Abort.MappingTooLong
      ? `with PDO ${hex(pdo, 4)}h, ${assignmentOf(channel)} assigns more entries than the drive can exchange. Assign fewer PDOs, or map fewer objects.`
      : `PDO ${hex(pdo, 4)}h names an object that it cannot carry. Map it anew.`,
  [EthercatReport.SyncOff]: (_, activation) =>
    `SYNC0 is not active (register 0x0981 is 0x${hex(activation, 2)}), and this drive runs only on a distributed clock. Start SYNC0 before asking for OP (AssignActivate 0x0300; dcsync0 in SOEM), or allow free run with --free-run or the freeRun option.`,
  [EthercatReport.SyncNotStarted]: (_, ahead_ms) => {
    const when = ahead_ms > 0 ? `is still ${ahead_ms} ms away` : `passed ${-ahead_ms} ms ago`;
    return `SYNC0 is active but does not pulse, as its start time ${when}. Set register 0x0990 to about 100 ms after the system time in 0x0910, then activate SYNC0.`;
  },
  [EthercatReport.SyncCycle]: (_, cycle, unit_ns) => {
    const cycle_ns = cycle >>> 0;
    const nearest_ns = Math.max(1, Math.round(cycle_ns / unit_ns)) * unit_ns;
    return `the SYNC0 cycle is ${duration(cycle_ns / 1000)}, but it must be a multiple of ${duration(unit_ns / 1000)}. The nearest is ${duration(nearest_ns / 1000)}.`;
  },
  [EthercatReport.NoOutputs]: (_, waited_ms) =>
    `no outputs arrived in the ${waited_ms} ms after the request. Send process data in SAFE-OP, and check that an FMMU covers the whole of SyncManager 2.`,
  [EthercatReport.WatchdogExpired]: (_, time_us) =>
    `no outputs arrived for ${duration(time_us)}, the watchdog's time. Keep sending process data in OP, or lengthen the watchdog in register 0x0420.`,
  [EthercatReport.FramesMissed]: (_, cycles, cycle_us) =>
    `${cycles} SYNC0 cycles of ${duration(cycle_us)} in a row had no new outputs. Send one frame in each cycle, or lengthen the cycle.`,
  [EthercatReport.SyncStopped]: (_, cycles, cycle_us) =>
    `SYNC0 has not pulsed for ${cycles} cycles of ${duration(cycle_us)}. Leave OP before switching SYNC0 off or changing the clock's offset.`,
  [EthercatReport.SyncJumped]: (_, interval_us, cycle_us, allowed_us) =>
    `two SYNC0 pulses were ${duration(interval_us)} apart, more than ${duration(allowed_us)} off the cycle of ${duration(cycle_us)}. Leave OP before changing SYNC0 or the clock's offset.`,
};
