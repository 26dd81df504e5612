import { expect, test } from "vitest";
import { exportEds } from "../../host/export/eds-of-device.ts";
import { bytesOf, canNode, little } from "./support/node.ts";

const TYPE_BYTES = { 1: 1, 2: 1, 3: 2, 4: 4, 5: 1, 6: 2, 7: 4 };

function parse(text) {
  const sections = {};
  let keys;
  for (const line of text.split("\r\n").filter(Boolean)) {
    if (line.startsWith("[")) keys = sections[line.slice(1, -1)] = {};
    else keys[line.slice(0, line.indexOf("="))] = line.slice(line.indexOf("=") + 1);
  }
  return sections;
}

test("the file is ASCII, and says what the maker's own says of the device", async () => {
  const text = await exportEds("ismk");
  expect(text).toMatch(/^[ -~\r\n]+$/);
  const eds = parse(text);
  expect(eds.DeviceInfo).toMatchObject({
    VendorNumber: "0x00000300",
    ProductNumber: "0x00004644",
    NrOfRXPDO: "8",
    NrOfTXPDO: "8",
    Granularity: "8",
    BaudRate_500: "1",
    BaudRate_800: "0",
    LSS_Supported: "0",
  });
  expect(eds["1804sub1"].DefaultValue).toBe("$NODEID+0x1C0");
  expect(eds["1600sub1"].DefaultValue).toBe("0x607A0020");
});

test("its lists and counts agree with its sections", async () => {
  const eds = parse(await exportEds("ismk"));
  const listed = ["MandatoryObjects", "OptionalObjects", "ManufacturerObjects"].flatMap((name) =>
    Array.from({ length: Number(eds[name].SupportedObjects) }, (_, n) => eds[name][n + 1].slice(2)),
  );
  const names = Object.keys(eds);
  expect(listed.toSorted()).toEqual(names.filter((name) => /^[0-9A-F]{4}$/.test(name)).sort());
  expect(Number(eds.MandatoryObjects.SupportedObjects)).toBe(3);
  for (const index of listed) {
    expect(names.filter((name) => name.startsWith(`${index}sub`))).toHaveLength(
      Number(eds[index].SubNumber ?? 0),
    );
  }
});

test.each(["ismk", "fd1x5"])(
  "a new %s has each number in it, with that size, default and access",
  async (device) => {
    const node = await canNode({ device, parameters: { "100B:00": 9 } });
    const numbers = Object.entries(parse(await exportEds(device))).filter(
      ([, keys]) => TYPE_BYTES[+keys.DataType],
    );
    expect(numbers.length).toBeGreaterThan(300);
    for (const [name, { DataType, AccessType, DefaultValue }] of numbers) {
      const [index, sub = 0] = name.split("sub").map((part) => parseInt(part, 16));
      const size = TYPE_BYTES[+DataType];
      if (AccessType === "ro") expect(node.tryWrite(index, sub, 0, size), name).toBe(0x06010002);
      if (AccessType === "wo") continue;
      const reply = node.sdo(`40 ${little(index | (sub << 16), 3)} 00 00 00 00`);
      expect(bytesOf(reply)[0], name).toBe(0x53 - 4 * size);
      if (AccessType !== "rw" || index === 0x100b) continue;
      const expected = DefaultValue.startsWith("$NODEID+")
        ? Number(DefaultValue.slice(8)) + 9
        : Number(DefaultValue);
      expect(reply.slice(12, 11 + 3 * size), name).toBe(little(expected, size));
    }
  },
);

test("a device with no CAN port has none", async () => {
  await expect(exportEds("sv660n")).rejects.toThrow("has no CANopen port");
});
