// The ESI and the SII, against what a real SV660N and its maker's ESI say, and against ETG.2000 and ETG.2010.
import { describe, expect, test } from "vitest";
import { exportEsi } from "../../host/export/esi.ts";
import { loadTable } from "../../host/tables/load.ts";
import { numberOf, textOf, u16 } from "./support/frames.ts";
import { sv660nLine } from "./support/line.ts";
import { sampleTable } from "./support/sample.ts";
import { PDOS } from "./support/vendor-pdos.ts";

/** Each element of a name, whole, from XML in which such elements do not nest. */
const all = (xml, name) => xml.match(new RegExp(`<${name}( [^>]*)?(/>|(?<!/)>[^]*?</${name}>)`, "g")) ?? [];
const text = (xml, name) => all(xml, name)[0].replace(/<[^>]*>/g, "");
const number = (xml, name) => Number(text(xml, name).replace("#x", "0x"));

describe("the SV660N's ESI", async () => {
  const esi = exportEsi(await loadTable("sv660n"));
  const [dictionary] = all(esi, "Dictionary");

  test("has the real drive's identity, SyncManagers and options", () => {
    for (const fact of [
      "<Id>#x00100000</Id>",
      '<Type ProductCode="#x000C010D" RevisionNo="#x00010000">InoSV660N</Type>',
      'DefaultSize="256" StartAddress="#x1000" ControlByte="#x26" Enable="1">MBoxOut<',
      'DefaultSize="256" StartAddress="#x1400" ControlByte="#x22" Enable="1">MBoxIn<',
      'DefaultSize="12" StartAddress="#x1800" ControlByte="#x64" Enable="1">Outputs<',
      'DefaultSize="28" StartAddress="#x1C00" ControlByte="#x20" Enable="1">Inputs<',
      'SdoInfo="0" PdoAssign="1" PdoConfig="1" CompleteAccess="0"',
      "<ConfigData>800C42EEC80000000000</ConfigData>",
    ]) {
      expect(esi).toContain(fact);
    }
    expect(all(esi, "OpMode").map((mode) => number(mode, "AssignActivate"))).toEqual([0x300]);
    expect(all(esi, "InitCmd").map((each) => [number(each, "Index"), text(each, "Data")])).toEqual([
      [0x6060, "08"],
    ]);
  });

  test("has its PDOs, one of each direction assigned and the others excluded", () => {
    const pdos = [...all(esi, "RxPdo"), ...all(esi, "TxPdo")];
    const described = pdos.map((pdo) => ({
      index: number(pdo, "Index"),
      bytes: all(pdo, "Entry").reduce((sum, entry) => sum + number(entry, "BitLen") / 8, 0),
      objects: all(pdo, "Entry").map((entry) => number(entry, "Index")),
    }));
    expect(described).toEqual(PDOS);
    const marked = (attribute) =>
      pdos.filter((pdo) => pdo.includes(attribute)).map((pdo) => number(pdo, "Index"));
    expect([marked('Sm="2"'), marked('Sm="3"'), marked('Fixed="0"')]).toEqual([
      [0x1701],
      [0x1b01],
      [0x1600, 0x1a00],
    ]);
    expect(pdos.map((pdo) => all(pdo, "Exclude").length)).toEqual([5, 5, 5, 5, 5, 5, 4, 4, 4, 4, 4]);
  });

  test("has the maker's types where the manual has others", () => {
    const types = new Map(
      all(dictionary, "Object").map((each) => [number(each, "Index"), text(each, "Type")]),
    );
    expect([0x6066, 0x60e6, 0x60fd].map((index) => types.get(index))).toEqual(["UINT", "SINT", "UDINT"]);
  });

  test("declares each type that it uses, and keeps the schema's order of elements", () => {
    const declared = all(dictionary, "DataType").map((type) => text(type, "Name"));
    expect(new Set(declared).size).toBe(declared.length);
    expect(declared).toEqual(
      expect.arrayContaining(all(dictionary, "Type").map((type) => text(type, "Type"))),
    );
    const children = [...all(esi, "Device")[0].matchAll(/^ {8}<(\w+)/gm)].map(([, name]) => name);
    expect([...new Set(children)].join(" ")).toBe(
      "Type Name Comment Info GroupType Profile Fmmu Sm RxPdo TxPdo Mailbox Dc Eeprom",
    );
  });
});

test("an ESI offers a device's options, and its names stay text", () => {
  const esi = exportEsi(sampleTable);
  expect(esi).toContain('SdoInfo="1" PdoAssign="1" PdoConfig="1" CompleteAccess="1"');
  expect(all(esi, "OpMode").map((mode) => number(mode, "AssignActivate"))).toEqual([0x300, 0]);
  expect([all(esi, "Exclude").length, esi.match(/ Sm="2"/g).length]).toEqual([0, 2]);
  expect(esi).toContain("<Name>Mixed &#60;record&#62; &#38; &#34;friends&#34;</Name>");
});

test("the SV660N's SII reads as a real drive's does", async () => {
  const { master, slave } = await sv660nLine();
  expect(slave.sii(0, 16)).toEqual([0x80, 0x0c, 0x42, 0xee, 0xc8, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x3c, 0]);
  expect([8, 10, 12].map((word) => numberOf(slave.sii(word, 4)))).toEqual([0x100000, 0xc010d, 0x10000]);
  expect(slave.sii(0x18, 10)).toEqual([0x1000, 256, 0x1400, 256, 0x06].flatMap(u16));

  const categories = slave.categories();
  const [count, ...bytes] = categories.get(10);
  const strings = Array.from({ length: count }, () => textOf(bytes.splice(0, bytes.shift())));
  const general = categories.get(30);
  expect([1, general[0], general[2], general[3]].map((n) => strings[n - 1])).toEqual([
    "InoSV660N",
    "InoServo",
    "InoSV660N",
    "SV660_1Axis_00912",
  ]);
  expect([general.length, general[5], general[7]]).toEqual([32, 0x0d, 0x02]);
  expect(categories.get(40).slice(0, 3)).toEqual([1, 2, 3]);
  expect(categories.get(41).slice(16)).toEqual([
    0, 0x18, 12, 0, 0x64, 0, 1, 3, 0, 0x1c, 28, 0, 0x20, 0, 1, 4,
  ]);
  master.toPreOp();
  expect(slave.get(0x1018, 3)).toBe(0x10001);
});
