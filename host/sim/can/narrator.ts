import { ABORTS } from "../../explain/aborts.ts";
import { addressText, hex } from "../../explain/words.ts";
import { CanReport, FixedId, NmtState } from "../../generated/canopen-codes.ts";
import { Refusal } from "../../generated/sdo-codes.ts";
import { narrator, type Sentences } from "../sentences.ts";
import { describeReportedRefusal, describeSdoRefusal } from "./refusals.ts";

const STATE_NAMES: Partial<Record<number, string>> = {
  [NmtState.Stopped]: "stopped",
  [NmtState.Operational]: "operational",
  [NmtState.PreOperational]: "pre-operational",
};

const START_IT = "Start the node: send 01 and its id on identifier 0x000.";
const REACTION = "It faults if 6007h is 1, and otherwise carries on.";

const SENTENCES: Sentences = {
  [CanReport.Booted]: (_, node, rate) =>
    `boots as CANopen node ${node} at ${rate / 1000} kbit/s, and is pre-operational.`,
  [CanReport.StateChanged]: (_, from, to) => `goes from ${STATE_NAMES[from]} to ${STATE_NAMES[to]}.`,
  [CanReport.BadNmt]: (_, length, command) =>
    length === 2
      ? `ignores NMT command 0x${hex(command, 2)}, which does not exist. Use 0x01, 0x02, 0x80, 0x81 or 0x82.`
      : `ignores an NMT frame of length ${length}. Send two bytes: the command and the node id.`,
  [CanReport.SdoAborted]: (table, what, abort, word, bytes) =>
    `aborts an SDO ${what & Refusal.Write ? "download" : "upload"}: ${describeSdoRefusal(table, what, abort, word, bytes)}`,
  [CanReport.SdoIgnored]: (_, length, state) =>
    state === NmtState.Stopped
      ? "ignores an SDO request, as the node is stopped. Send NMT command 0x80 or 0x01 first."
      : `ignores an SDO request of length ${length}. Pad every request to eight bytes.`,
  [CanReport.PdoIgnored]: (_, pdo, state) =>
    `ignores RPDO ${pdo}, as the node is ${STATE_NAMES[state]}. ${START_IT}`,
  [CanReport.PdoTooShort]: (_, pdo, length, mapped) =>
    `ignores RPDO ${pdo}: the frame has ${length} bytes, but its mapping has ${mapped}. Send them all, or change the mapping.`,
  [CanReport.PdoValueDropped]: (table, address, abort, word, pdo) =>
    `drops a value of RPDO ${pdo}: ${describeReportedRefusal(table, address, abort, word)}`,
  [CanReport.BadMapping]: (_, index, abort) =>
    `leaves the PDO of mapping ${addressText(index, 0)} off. ${ABORTS[abort]?.cause} ${ABORTS[abort]?.remedy}`,
  [CanReport.HeartbeatLost]: (_, master, time_ms) =>
    `has lost its master: no heartbeat on 0x${hex(FixedId.Heartbeat + master, 3)} for ${time_ms} ms. ${REACTION} Send heartbeats more often, or raise 1016h:01.`,
  [CanReport.GuardingLost]: (_, time_ms) =>
    `has lost its master: no guarding request for ${time_ms} ms. ${REACTION} Guard more often, or raise 100Ch or 100Dh.`,
  [CanReport.GuardingIgnored]: (_, time_ms) =>
    `ignores node guarding, as it sends a heartbeat every ${time_ms} ms. Use the heartbeat, or write 0 to 1017h.`,
  [CanReport.SyncOffCycle]: (_, gap_us, period_us) =>
    `counts a lost SYNC: ${gap_us / 1000} ms passed between two, but 3011h:01 says ${period_us / 1000} ms. Set the master's period there, or turn 3011h:02 off. Further ones show only in 3011h:04.`,
};

export const describeCanReport = narrator(SENTENCES);
