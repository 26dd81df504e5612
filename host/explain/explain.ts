// Every meaning that a code has. A bare number may have several, and each is given.
import { AL_STATUS } from "../sim/ethercat/al-status.ts";
import { parseAddress } from "../sim/names.ts";
import type { DeviceTable, FaultEntry, ObjectEntry } from "../tables/types.ts";
import { ABORTS, type AbortText } from "./aborts.ts";
import { CONTROL_BITS, STATES, STATUS_BITS, commandOf, stateOf } from "./cia402.ts";
import { consequenceOf, findFaults } from "./faults.ts";
import { accessOf, defaultOf, namesOf, optionsOf } from "./objects.ts";
import { allowedValues, hex } from "./words.ts";

export const KINDS = ["fault", "parameter", "abort", "al", "statusword", "controlword"] as const;
export type Kind = (typeof KINDS)[number];

export interface Meaning {
  kind: Kind;
  title: string;
  /** The titles of the devices, where the meaning is theirs alone. */
  devices?: string[];
  lines: string[];
}

function causeAndRemedy({ cause, remedy }: AbortText): string[] {
  return [`Cause: ${cause}`, `Remedy: ${remedy}`];
}

function ofFault(fault: FaultEntry): Meaning {
  const title = `${fault.class === "warning" ? "Warning" : "Fault"} ${fault.code}: ${fault.name}`;
  return {
    kind: "fault",
    title,
    lines: [...causeAndRemedy(fault), consequenceOf(fault), `603Fh reads 0x${hex(fault.errorCode, 4)}.`],
  };
}

function ofObject(entry: ObjectEntry): Meaning {
  const initial = defaultOf(entry);
  const values =
    entry.access === "ro" ? entry.unit && `Unit: ${entry.unit}.` : `Takes ${allowedValues(entry)}.`;
  const lines = [
    entry.help,
    entry.inert && `It has no effect here. ${entry.inert}`,
    [values, initial && `${entry.access === "ro" ? "Value" : "Default"}: ${initial}.`]
      .filter(Boolean)
      .join(" "),
    ...optionsOf(entry).map(([value, meaning]) => `  ${value}: ${meaning}`),
    `Type ${entry.type}; ${accessOf(entry).join("; ")}.`,
  ];
  return {
    kind: "parameter",
    title: `Parameter ${namesOf(entry)}: ${entry.name}`,
    lines: lines.filter((line) => !!line) as string[],
  };
}

function setBits(word: number, meanings: Record<number, string>): string[] {
  return Object.entries(meanings).flatMap(([bit, meaning]) =>
    (word >> Number(bit)) & 1 ? [`Bit ${bit}: ${meaning}`] : [],
  );
}

function ofNumber(value: number): Meaning[] {
  const [abort, status, state] = [ABORTS[value], AL_STATUS[value], stateOf(value)];
  const word = `0x${hex(value, 4)}`;
  const meanings: Meaning[] = [];
  if (abort)
    meanings.push({
      kind: "abort",
      title: `SDO abort 0x${hex(value, 8)}: ${abort.name}`,
      lines: causeAndRemedy(abort),
    });
  if (status)
    meanings.push({ kind: "al", title: `AL status ${word}: ${status.name}`, lines: causeAndRemedy(status) });
  if (value > 0xffff) return meanings;
  if (state)
    meanings.push({
      kind: "statusword",
      title: `Statusword ${word}: ${state}`,
      lines: [STATES[state].next, ...setBits(value, STATUS_BITS)],
    });
  meanings.push({
    kind: "controlword",
    title: `Controlword ${word}: ${commandOf(value)}`,
    lines: setBits(value, CONTROL_BITS),
  });
  return meanings;
}

/** Digits alone may be decimal, as a PLC shows them, or hexadecimal, as a manual prints them. */
function numbersOf(code: string): number[] {
  const marked = /^(?:(?:0x|#x|16#)([\da-f]{1,8})|([\da-f]{1,8})h)$/i.exec(code);
  if (marked) return [parseInt(marked[1] ?? marked[2]!, 16)];
  const asDecimal = /^(0|-?[1-9]\d{0,9})$/.test(code)
    ? [Number(code) < 0 ? Number(code) + 0x10000 : Number(code)]
    : [];
  const asHexadecimal = /^[\da-f]{1,8}$/i.test(code) ? [parseInt(code, 16)] : [];
  return [...new Set([...asDecimal, ...asHexadecimal])].filter((value) => value >= 0);
}

function objectsOf(table: DeviceTable, code: string): ObjectEntry[] {
  const address = parseAddress(table, code);
  if (!address) return table.objects.filter(({ name }) => name.toLowerCase() === code.toLowerCase());
  const members = table.objects.filter(({ index }) => index === address.index);
  const meansAll = address.sub === 0 && members.length > 1 && !/[:.-]/.test(code);
  return members.filter(({ sub }) => (meansAll ? sub > 0 : sub === address.sub));
}

function ofDevice(table: DeviceTable, code: string, numbers: number[]): Meaning[] {
  const named = findFaults(table, code);
  const isReported = ({ errorCode, number }: FaultEntry): boolean =>
    numbers.some(
      (value) =>
        value > 0 &&
        (value === errorCode || (value >>> 16 === number && (value & 0xfff) === (number & 0xfff))),
    );
  const faults = named.length ? named : table.faults.filter(isReported);
  return [...faults.map(ofFault), ...objectsOf(table, code).map(ofObject)];
}

/** Bits that CiA 402 leaves to the maker, so that a word with one of them is unlikely to be a controlword. */
const UNUSUAL_CONTROL = 0xfe00;

export function explain(code: string, tables: readonly DeviceTable[], kind?: Kind): Meaning[] {
  const numbers = numbersOf(code);
  const found = new Map<string, Meaning>();
  for (const table of tables) {
    for (const meaning of ofDevice(table, code, numbers)) {
      const key = JSON.stringify(meaning);
      found.set(key, { ...meaning, devices: [...(found.get(key)?.devices ?? []), table.title] });
    }
  }
  if (kind)
    return [...found.values(), ...numbers.flatMap(ofNumber)].filter((meaning) => meaning.kind === kind);

  // Nearly any number can be read as one of the two words, so those readings give way to a surer one.
  const isCertain =
    found.size > 0 &&
    (/^[a-z]/i.test(code) || [...found.values()].some((meaning) => meaning.kind === "parameter"));
  const general = numbers.flatMap((value) =>
    ofNumber(value).filter((meaning) => {
      if (meaning.kind === "controlword") return !isCertain && !(value & UNUSUAL_CONTROL);
      const isUnlikely = found.size > 0 && stateOf(value) === "not ready to switch on";
      return meaning.kind !== "statusword" || !(isCertain || isUnlikely);
    }),
  );
  return [...found.values(), ...general];
}
