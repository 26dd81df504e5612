import { describeRefusal } from "../../explain/aborts.ts";
import { explainMapping } from "../../explain/mapping.ts";
import { addressText, describeFault, findEntry, hex, listed, objectTitle } from "../../explain/words.ts";
import { Report } from "../../generated/codes.ts";
import {
  AlCode,
  AlState,
  EthercatReport,
  INPUT_ASSIGNMENT,
  MailboxError,
  OUTPUT_ASSIGNMENT,
} from "../../generated/ethercat-codes.ts";
import { Abort } from "../../generated/od-codes.ts";
import type { DeviceTable } from "../../tables/types.ts";
import { AL_STATUS } from "./al-status.ts";
import { bytesOf, describeEthercat, type EthercatDescription } from "./description.ts";
import { STATE_CAUSES } from "./state-causes.ts";

const STATE_NAMES: Partial<Record<number, string>> = {
  [AlState.Init]: "INIT",
  [AlState.PreOp]: "PRE-OP",
  [AlState.Boot]: "BOOT",
  [AlState.SafeOp]: "SAFE-OP",
  [AlState.Op]: "OP",
};

const PROTOCOL_NAMES: Partial<Record<number, string>> = { 1: "AoE", 2: "EoE", 4: "FoE", 5: "SoE", 15: "VoE" };

function stateName(state: number): string {
  return STATE_NAMES[state] ?? `state ${state}`;
}

function mailboxCause(error: MailboxError, protocol: number, length: number, room: number): string {
  switch (error) {
    case MailboxError.InvalidSize:
      return `its header says ${length} bytes, but the mailbox holds ${room}. Send long data in segments.`;
    case MailboxError.UnsupportedProtocol:
      return `it is ${PROTOCOL_NAMES[protocol] ?? `of type ${protocol}`}, and the drive speaks only CoE. Turn that protocol off in the master.`;
    case MailboxError.TooShort:
      return `${length} bytes are too few for its CoE service. An SDO request has at least 10.`;
    default:
      return "the drive does not offer its CoE service. Use SDO requests.";
  }
}

/** Turns one drive's reports into log lines, each with the cause and the remedy. */
export class Narrator {
  private readonly device: EthercatDescription;
  /** From the report before, for the one that it explains. */
  private cause: string | undefined;
  private offered: { value: number; bytes: number } | undefined;

  constructor(
    private readonly axis: number,
    private readonly table: DeviceTable,
    private readonly log: (line: string) => void,
  ) {
    this.device = describeEthercat(table);
  }

  hear(what: number, a: number, b: number, c: number, d: number): void {
    const news = this.describe(what, a, b, c, d);
    this.cause = STATE_CAUSES[what]?.(this.device, a, b, c, d);
    this.offered = what === EthercatReport.Offered ? { value: a, bytes: b } : undefined;
    if (news) this.log(`axis ${this.axis} ${news}`);
  }

  private describe(what: number, a: number, b: number, c: number, d: number): string | undefined {
    switch (what) {
      case EthercatReport.StateChanged:
        return `goes from ${stateName(a)} to ${stateName(b)}.`;
      case EthercatReport.StateRefused:
        return `stays in ${stateName(a)} (AL 0x${hex(c, 4)}): ${this.explainState(c, stateName(b))}`;
      case EthercatReport.StateLost:
        return `falls from ${stateName(a)} to ${stateName(b)} (AL 0x${hex(c, 4)}): ${this.explainState(c, stateName(d))}`;
      case EthercatReport.NotAcknowledged:
        return `ignores the request for ${stateName(b)}: AL 0x${hex(c, 4)} still stands. Acknowledge it by writing 0x${hex(a | AlState.Error, 2)} to register 0x0120, then ask again.`;
      case EthercatReport.MailboxRefused:
        return `refuses a mailbox message (error ${a}): ${mailboxCause(a, b, c, d)}`;
      case EthercatReport.NoInformation:
        return "declines SDO information, which it does not have. Take the objects' names from the ESI.";
      case EthercatReport.OutputDropped: {
        const value = findEntry(this.table, a, b)?.type === "u32" ? d >>> 0 : d;
        return `drops an output and keeps the old value: ${describeRefusal(this.table, a, b, c, value)}`;
      }
      case Report.ObjectRefused:
        return `aborts an SDO ${d ? "download" : "upload"}: ${this.explainAbort(a, b, c)}`;
      case Report.FaultRaised:
      case Report.FaultCleared: {
        const fault = this.table.faults.find(({ number }) => number === a);
        if (!fault) return undefined;
        if (what === Report.FaultCleared) return `is clear of ${fault.code}.`;
        return `${fault.class === "warning" ? "warns" : "faults"}: ${describeFault(fault)}`;
      }
      default:
        return undefined;
    }
  }

  private explainState(code: AlCode, requested: string): string {
    if (this.cause) return this.cause;
    const { cause = "", remedy = "" } = AL_STATUS[code] ?? {};
    return `${requested} is refused. ${cause} ${remedy}`;
  }

  private explainAbort(index: number, sub: number, abort: Abort): string {
    const { table, offered } = this;
    const entry = findEntry(table, index, sub);
    const general = (value?: number): string => describeRefusal(table, index, sub, abort, value);
    if (!entry || !offered) return general();
    if (abort === Abort.TooLong || abort === Abort.TooShort) {
      return `${general()} It has ${bytesOf(entry)}, and the master sent ${offered.bytes}.`;
    }
    const value = entry.type === "u32" ? offered.value >>> 0 : offered.value;
    if (sub > 0 && abort === Abort.NotMappable) return `${general()} ${explainMapping(table, index, value)}`;
    if (abort === Abort.InvalidValue && (index === OUTPUT_ASSIGNMENT || index === INPUT_ASSIGNMENT)) {
      const { pdos } = index === OUTPUT_ASSIGNMENT ? this.device.outputs : this.device.inputs;
      const choices = pdos.map((pdo) => addressText(pdo.index, 0));
      return `${objectTitle(entry)} = ${addressText(value, 0)} is refused (abort 0x${hex(abort, 8)}). That is no PDO of this direction. Assign ${listed(choices, "or")}.`;
    }
    return general(value);
  }
}
