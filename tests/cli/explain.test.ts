import { expect, test } from "vitest";
import { explain } from "../../host/explain/explain.ts";
import { addressText } from "../../host/explain/words.ts";
import { loadTable } from "../../host/tables/load.ts";
import { servocore } from "./support.ts";

const tables = await Promise.all(["sv660n", "amd530b", "ismk"].map(loadTable));
const titles = (code, kind) => explain(code, tables, kind).map(({ title }) => title);

test.each([
  ["E620.0", "Fault E620.0: Motor overload"],
  ["er.620", "Fault E620.0: Motor overload"],
  ["0x3230", "Fault E620.0: Motor overload"],
  ["0x06200620", "Fault E620.0: Motor overload"],
  ["h08.15", "Parameter H08-15, 2008h:10: Load inertia over rotor inertia"],
  ["speed gain", "Parameter H08-00, 2008h:01: Speed gain"],
  ["6091", "Parameter 6091h:02: Shaft revolutions"],
  ["06090031", "SDO abort 0x06090031: Value too high"],
  ["101253169", "SDO abort 0x06090031: Value too high"],
  ["0x001D", "AL status 0x001D: Invalid output configuration"],
  ["0x1637", "Statusword 0x1637: operation enabled"],
  ["5687", "Statusword 0x1637: operation enabled"],
  ["16#16B8", "Statusword 0x16B8: fault"],
  ["0x3F", "Controlword 0x003F: enable operation"],
])("%s is %s", (code, title) => {
  expect(titles(code)).toContain(title);
});

test("a code that is plainly one thing is not also read as a word of bits", () => {
  for (const code of ["6040h", "E620", "0x3230"])
    expect(titles(code).join()).not.toMatch(/(Status|Control)word 0x/);
  expect(titles("6040h", "statusword")).toEqual(["Statusword 0x6040: switch on disabled"]);
});

test.each(tables.map((table) => [table.image, table]))(
  "every fault and object of the %s is explained",
  (_, table) => {
    const says = (code, kind, name) => explain(code, [table], kind).some(({ title }) => title.endsWith(name));
    expect(table.faults.filter(({ code, name }) => !says(code, "fault", name))).toEqual([]);
    const spellings = table.objects.flatMap(({ index, sub, label, name }) => [
      [sub ? addressText(index, sub) : `${addressText(index, 0)}:00`, name],
      ...(label ? [[label, name]] : []),
    ]);
    expect(spellings.filter(([code, name]) => !says(code, "parameter", name))).toEqual([]);
  },
);

test("the command prints cause and remedy", () => {
  const { status, stdout } = servocore(["explain", "EB00.0", "--device", "sv660n"]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Fault EB00.0: Following error \(Inovance SV660N\)\n {2}Cause: .+\n {2}Remedy: .+/);
});
