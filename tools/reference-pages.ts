import { DEVICES } from "../host/catalogue/devices.ts";
import { consequenceOf } from "../host/explain/faults.ts";
import { defaultOf, optionsOf } from "../host/explain/objects.ts";
import { addressText, hex } from "../host/explain/words.ts";
import { loadTable } from "../host/tables/load.ts";
import type { DeviceTable, FaultEntry, ObjectEntry } from "../host/tables/types.ts";

const FOLDER = "docs/reference";
const ORIGIN = "`npm run docs` writes this page from the device's tables, so make changes there.";

const LEGEND = `Values are raw: at a unit of 0.1 Hz, 400 is 40 Hz. Subindexes are hexadecimal. Under Access, \`ro\`, \`rw\` and
\`wo\` may be followed by: *rx* or *tx*, can be mapped to that kind of PDO; *stored*, can be saved; *disabled*, changes
only while the motor is off; *pre-op*, changes only before process data runs; *power-on*, takes effect at the next one.`;

function escaped(text: string): string {
  return text.replace(/[\\|*_<`[]/g, "\\$&");
}

function markdownTable(heads: string[], rows: string[][]): string {
  const isUsed = (_: string, n: number): boolean => rows.some((row) => row[n]);
  const lines = [heads, heads.map(() => "---"), ...rows].map(
    (cells) => `| ${cells.filter(isUsed).join(" | ")} |`,
  );
  return lines.join("\n");
}

function objectRow(entry: ObjectEntry): string[] {
  const isWritable = entry.access !== "ro";
  const access = [
    entry.access,
    entry.pdo === "both" ? "rx, tx" : entry.pdo,
    isWritable && entry.stored && "stored",
    isWritable && { always: "", disabled: "disabled", preop: "pre-op" }[entry.change],
    entry.effect === "power-on" && "power-on",
  ];
  const notes = [
    entry.inert && `**No effect.** ${escaped(entry.inert)}`,
    entry.help && escaped(entry.help),
    ...optionsOf(entry).map(([value, meaning]) => `${value}: ${escaped(meaning)}`),
  ];
  return [
    addressText(entry.index, entry.sub),
    entry.label ?? "",
    entry.modbus === undefined ? "" : `0x${hex(entry.modbus, 4)}`,
    escaped(entry.name),
    entry.type,
    access.filter(Boolean).join(", "),
    escaped(entry.unit ?? ""),
    isWritable ? `${entry.min} to ${entry.max}` : "",
    escaped(defaultOf(entry) ?? ""),
    notes.filter(Boolean).join("<br>"),
  ];
}

/** The maker's groups get a section each, and the rest one for each area of the dictionary. */
function sectionOf({ index }: ObjectEntry, { groups }: DeviceTable): string {
  if (index < 0x2000) return "Communication";
  if (index >= 0x6000) return "The drive profile";
  return groups[index] ? `${addressText(index, 0)} ${groups[index]}` : "The maker's single objects";
}

function parameterPage(table: DeviceTable): string {
  const heads = ["Object", "Label", "Modbus", "Name", "Type", "Access", "Unit", "Range", "Default", "Notes"];
  const sections = new Map<string, string[][]>();
  for (const entry of table.objects) {
    const isCount = entry.sub === 0 && entry.index in table.groups && entry.access === "ro";
    const section = sectionOf(entry, table);
    if (!isCount) sections.set(section, [...(sections.get(section) ?? []), objectRow(entry)]);
  }
  const body = [...sections].map(([name, rows]) => `## ${name}\n\n${markdownTable(heads, rows)}`);
  return [`# ${table.title}: parameters`, `${LEGEND} ${ORIGIN}`, ...body].join("\n\n");
}

function faultRow(fault: FaultEntry): string[] {
  const { code, name, errorCode, cause, remedy } = fault;
  const origin = fault.selfTest ? " The board's self-test reports it." : "";
  return [code, name, `0x${hex(errorCode, 4)}`, cause + origin, remedy].map(escaped);
}

function faultPage(table: DeviceTable): string {
  const sorted = table.faults.toSorted((a, b) => (a.code < b.code ? -1 : Number(a.code > b.code)));
  const kinds = [
    ["Severe faults that need a power cycle", "severe", false],
    ["Severe faults", "severe", true],
    ["Faults that need a power cycle", "stop", false],
    ["Faults", "stop", true],
    ["Warnings", "warning", undefined],
  ] as const;
  const body = kinds.flatMap(([heading, kind, resettable]) => {
    const faults = sorted.filter(
      (fault) => fault.class === kind && fault.resettable === (resettable ?? fault.resettable),
    );
    const rows = markdownTable(["Code", "Name", "603Fh", "Cause", "Remedy"], faults.map(faultRow));
    return faults[0] ? [`## ${heading}`, consequenceOf(faults[0]), rows] : [];
  });
  return [`# ${table.title}: faults`, ORIGIN, ...body].join("\n\n");
}

/** The text of each page, by its path. */
export async function referencePages(): Promise<Map<string, string>> {
  const pages = new Map<string, string>();
  const index: string[][] = [];
  for (const image of new Set(Object.values(DEVICES).map((device) => device.image))) {
    const table = await loadTable(image);
    pages.set(`${FOLDER}/${image}-parameters.md`, `${parameterPage(table)}\n`);
    pages.set(`${FOLDER}/${image}-faults.md`, `${faultPage(table)}\n`);
    index.push([table.title, `[parameters](${image}-parameters.md)`, `[faults](${image}-faults.md)`]);
  }
  const intro = "`servocore explain CODE` prints any one entry. `npm run docs` writes these pages.";
  pages.set(
    `${FOLDER}/README.md`,
    `# References\n\n${intro}\n\n${markdownTable(["Device", "Objects", "Faults"], index)}\n`,
  );
  return pages;
}
