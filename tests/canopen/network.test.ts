import { describe, expect, test } from "vitest";
import { SAVE, canNode } from "./support/node.ts";

const FAULT = 0x08;
const READ_TYPE = "40 00 10 00 00 00 00 00";

const isFaulted = ({ drive }) => (drive.read(0x6041, 0) & FAULT) !== 0;

describe("network management", () => {
  test("a node announces itself once, and is then silent", async () => {
    const node = await canNode({ parameters: { "100B:00": 5 } });
    expect(node.first).toEqual(["705 00"]);
    expect(node.wait(100)).toEqual([]);
  });

  test.each([
    [0x01, "05"],
    [0x02, "04"],
    [0x80, "7F"],
  ])("command %i leads to the state %s, whether addressed or broadcast", async (command, state) => {
    const node = await canNode();
    for (const addressee of ["01", "00"]) {
      node.nmt(command === 1 ? 2 : 1);
      node.send(`000 ${command.toString(16)} ${addressee}`);
      expect(parseInt(node.send("701 RTR")[0].slice(4), 16) & 0x7f).toBe(parseInt(state, 16));
    }
  });

  test("another node's command, an unknown one and a short one change nothing", async () => {
    const node = await canNode();
    for (const frame of ["000 01 02", "000 03 01", "000 01", "00000000 01 01"]) node.send(frame);
    expect(node.send("701 RTR")).toEqual(["701 7F"]);
    expect(node.log).toEqual([
      expect.stringContaining("NMT command 0x03"),
      expect.stringContaining("of length 1"),
    ]);
  });

  test("a stopped node answers no SDO, and the log says how to wake it", async () => {
    const node = await canNode();
    node.nmt(0x02);
    expect(node.sdo(READ_TYPE)).toBeUndefined();
    expect(node.log.at(-1)).toMatch(/stopped\. Send NMT command 0x80/);
    node.nmt(0x80);
    expect(node.sdo(READ_TYPE)).toBe("43 00 10 00 92 01 02 00");
  });

  test("resetting communication brings back the saved communication objects and leaves the rest", async () => {
    const node = await canNode();
    node.write(0x100c, 0, 200, 2);
    node.write(0x1010, 1, SAVE, 4);
    node.write(0x100c, 0, 300, 2);
    node.write(0x1017, 0, 10, 2);
    node.map(0x1a00, []);
    node.write(0x607a, 0, 1234, 4);
    expect(node.nmt(0x82, 50)).toEqual(["701 00"]);
    expect([0x100c, 0x1017, 0x1a00, 0x607a].map((index) => node.drive.read(index, 0))).toEqual([
      200, 0, 3, 1234,
    ]);
  });

  test("resetting the node restarts the drive", async () => {
    const node = await canNode();
    node.write(0x607a, 0, 1234, 4);
    expect(node.nmt(0x81, 100)).toEqual(["701 00"]);
    expect(node.drive.read(0x607a, 0)).toBe(0);
  });

  test("a new node id waits for a save and a restart, and then moves the COB-IDs that were at their defaults", async () => {
    const node = await canNode();
    node.write(0x1400, 1, 0x200, 4);
    node.write(0x1801, 1, 0x80000281, 4);
    node.write(0x100b, 0, 9, 1);
    node.write(0x1010, 1, SAVE, 4);
    expect(node.nmt(0x81, 300)).toEqual(["709 00"]);
    const cobIds = [0x1400, 0x1401, 0x1800, 0x1801].map((index) => node.drive.read(index, 1));
    expect(cobIds).toEqual([0x200, 0x309, 0x189, 0x80000289]);
    expect(node.drive.read(0x1014, 0)).toBe(0x89);
  });
});

describe("heartbeats", () => {
  test("they carry the state at the period of 1017h, without drift", async () => {
    const node = await canNode({ parameters: { "1017:00": 7 } });
    const beats = node.wait(700);
    expect(beats).toEqual(Array(100).fill("701 7F"));
    expect(node.nmt(0x02, 7)).toEqual(["701 04"]);
    node.nmt(0x80);
    node.write(0x1017, 0, 0, 2);
    expect(node.wait(50)).toEqual([]);
  });

  test("their times are not saved", async () => {
    const node = await canNode();
    node.write(0x1017, 0, 10, 2);
    node.write(0x1016, 1, 0x7f0064, 4);
    node.write(0x1010, 1, SAVE, 4);
    node.nmt(0x81, 300);
    expect([node.drive.read(0x1017, 0), node.drive.read(0x1016, 1)]).toEqual([0, 0]);
  });

  test("the watch on the master starts with its first heartbeat, and faults after the set time", async () => {
    const node = await canNode({ parameters: { "1016:01": 0x7f0064, "6007:00": 1 } });
    expect(node.send("77E 05", 300)).toEqual([]);
    for (let n = 0; n < 3; n++) expect(node.send("77F 05", 99)).toEqual([]);
    expect(node.wait(4)).toEqual([expect.stringMatching(/^081 00 81 11 00 01 00 00 10$/)]);
    expect(isFaulted(node)).toBe(true);
    expect(node.log[0]).toContain("no heartbeat on 0x77F for 100 ms");

    node.write(0x6040, 0, 0x06, 2);
    expect(node.send("601 2B 40 60 00 86 00 00 00", 10)).toContain("081 00 00 00 00 00 00 00 00");
    expect(isFaulted(node)).toBe(false);
  });

  test("with 6007h at 0 only the log tells of a lost master", async () => {
    const node = await canNode({ parameters: { "1016:01": 0x7f0064 } });
    expect(node.send("77F 05", 200)).toEqual([]);
    expect(isFaulted(node)).toBe(false);
    expect(node.log).toEqual([expect.stringContaining("has lost its master")]);
  });
});

describe("node guarding", () => {
  test("the toggle bit starts at 0, and again after a reset", async () => {
    const node = await canNode();
    expect([1, 2, 3].flatMap(() => node.send("701 RTR"))).toEqual(["701 7F", "701 FF", "701 7F"]);
    node.nmt(0x82);
    expect(node.send("701 RTR")).toEqual(["701 7F"]);
  });

  test("the life time is the guard time times the factor, from the first request", async () => {
    const node = await canNode({ parameters: { "100C:00": 20, "100D:00": 4, "6007:00": 1 } });
    node.wait(200);
    node.send("701 RTR", 79);
    node.send("701 RTR", 79);
    expect(isFaulted(node)).toBe(false);
    node.wait(4);
    expect(node.drive.read(0x603f, 0)).toBe(0x8100);
  });

  test("a node that sends heartbeats takes no part", async () => {
    const node = await canNode({ parameters: { "1017:00": 1000 } });
    expect(node.send("701 RTR", 10)).toEqual([]);
    expect(node.log).toEqual([expect.stringContaining("write 0 to 1017h")]);
  });
});

describe("emergencies", () => {
  test("a fault gives its code, the error register and both error words", async () => {
    const node = await canNode();
    node.drive.set({ supply_V: 80 });
    expect(node.wait(300)).toContain("081 10 32 05 00 20 00 00 00");
  });

  test("one that arises while the node is stopped is sent when it wakes, on the identifier of 1014h", async () => {
    const node = await canNode({ parameters: { "1016:01": 0x7f000a, "6007:00": 1, "1014:00": 0x0aa } });
    node.nmt(0x02);
    expect(node.send("77F 05", 50)).toEqual([]);
    expect(node.nmt(0x80)).toEqual([expect.stringMatching(/^0AA 00 81/)]);
  });

  test("bit 31 of 1014h turns them off", async () => {
    const node = await canNode({ parameters: { "1016:01": 0x7f000a, "6007:00": 1, "1014:00": 0x80000081 } });
    expect(node.send("77F 05", 50)).toEqual([]);
    expect(isFaulted(node)).toBe(true);
  });
});
