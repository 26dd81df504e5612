import { createRequire } from "node:module";
import { connect } from "node:net";
import { resolve } from "node:path";
import { createInterface } from "node:readline";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { installPeers } from "../peers/install.ts";
import { Child } from "./support/child.ts";
import { decode, scratch, serve, SERVOCORE } from "./support/serve.ts";
import { needPythonModule, PYTHON } from "./support/tools.ts";

const AS_CANOPEN = ["-d", "can.subdissector,canopen"];
const COUNTS_PER_REV = 65536;
const PATIENCE = { timeout: 30_000, interval: 10 };

beforeAll(installPeers);

function python(settings: object) {
  needPythonModule("can");
  return new Child([PYTHON, "tests/system/python/two_nodes.py", JSON.stringify(settings)]);
}

const slcan = (channel: string, bitrate = 500_000) => ({
  interface: "slcan",
  channel,
  bitrate,
  sleep_after_open: 0,
});

test("python-can reaches two nodes by slcan, socketcand and a pseudo-terminal", async () => {
  const file = scratch();
  const ports = ["slcan:0", "socketcand:0", `slcan:${file("can")}`].flatMap((port) => ["--can", port]);
  const server = await serve(["--device", "ismk", "--axes", "2", ...ports, "--pcap", file("can.pcapng")]);
  for (const settings of [
    slcan(`socket://127.0.0.1:${server.port("slcan")}`),
    { interface: "socketcand", channel: "can0", host: "127.0.0.1", port: server.port("socketcand") },
    slcan(file("can")),
  ]) {
    const output = await python(settings).succeeds();
    expect(JSON.parse(output.match(/^\{.*/m)[0])).toEqual({
      bootUp: ["701#00", "702#00"],
      vendor: ["582#4318100100030000"],
      missing: ["581#80FF5F0000000206"],
      burst: ["581", "582"].flatMap((id) => Array(12).fill(`${id}#4300100092010200`)),
      heartbeat: ["701#05"],
    });
  }
  await server.sees(/axis 1 .*5FFFh.*0x06020000/);
  await server.finish();
  const count = await decode(file("can.pcapng"), ...AS_CANOPEN);
  expect(await count("canopen.sdo.main_idx == 0x1000")).toBe(3 * 24 * 2);
});

test("a master at the wrong bit rate gets no answer, and the log says why", async () => {
  const server = await serve(["--device", "ismk", "--can", "slcan:0"]);
  python(slcan(`socket://127.0.0.1:${server.port("slcan")}`, 1_000_000));
  await server.sees(/axis 1 cannot read CAN frames at 1000 kbit\/s: it runs at 500 kbit\/s/);
  expect(server.output).not.toMatch(/reset/i);
});

/** The npm package canopen as node 127, on a socketcand port. */
async function canopenMaster(port: number) {
  const canopen = createRequire(resolve("tests/peers/package.json"))("canopen");
  const master = new canopen.Device({ id: 127 });
  const socket = connect({ port, host: "127.0.0.1", noDelay: true }).on("error", () => {});
  onTestFinished(() => {
    master.stop();
    socket.destroy();
  });
  socket.write("< open can0 >< rawmode >");
  const lines = createInterface(socket).on("error", () => {});
  lines.on("line", (line) => {
    const [, id, data] = line.match(/< frame (\w+) \S+ (\w*) >/);
    master.receive({ id: parseInt(id, 16), data: Buffer.from(data, "hex") });
  });
  master.on("message", ({ id, data }) => {
    const bytes = [...data].map((byte) => byte.toString(16));
    socket.write(`< send ${id.toString(16)} ${bytes.length} ${bytes.join(" ")} >`);
  });
  return { canopen, master };
}

test("the npm canopen master loads our EDS, remaps PDOs and runs a move", async () => {
  const file = scratch();
  await new Child([
    ...SERVOCORE,
    "export",
    "eds",
    "--device",
    "fd1x5",
    "--out",
    file("drive.eds"),
  ]).succeeds();
  const server = await serve(["--device", "fd1x5", "--can", "socketcand:0", "--pcap", file("move.pcapng")]);
  const { canopen, master } = await canopenMaster(server.port("socketcand"));
  const eds = canopen.Eds.fromFile(file("drive.eds"));
  master.eds.addSdoClientParameter(1, 0x601, 0x581);
  master.start();

  // Every type and size comes from the EDS.
  const described = (index, sub) =>
    eds.getEntry(index).subNumber ? eds.getSubEntry(index, sub) : eds.getEntry(index);
  const address = (index, subIndex) => {
    return { deviceId: 1, index, subIndex, dataType: described(index, subIndex).dataType, ...PATIENCE };
  };
  const write = (index, sub, data) => master.sdo.download({ ...address(index, sub), data });
  expect(await master.sdo.upload(address(0x1018, 1))).toBe(0x300);
  expect(await master.sdo.upload(address(0x1008, 0))).toBe(eds.getDeviceName());

  const remap = async (communication, cobId, type, indexes) => {
    await write(communication, 1, 0x8000_0000 + cobId);
    await write(communication + 0x200, 0, 0);
    for (const [n, index] of indexes.entries()) {
      expect(Number(described(index, 0).pdoMapping)).toBe(1);
      await write(communication + 0x200, n + 1, index * 0x10000 + 8 * described(index, 0).size);
    }
    await write(communication + 0x200, 0, indexes.length);
    await write(communication, 2, type);
    await write(communication, 1, cobId);
    return indexes.map((index) => {
      const { parameterName, dataType } = described(index, 0);
      return master.eds.addEntry(index, { parameterName, dataType, accessType: "rw", defaultValue: 0 });
    });
  };
  const [target, controlword] = await remap(0x1402, 0x401, 254, [0x607a, 0x6040]);
  const [position, statusword] = await remap(0x1802, 0x381, 1, [0x6064, 0x6041]);
  master.eds.addTransmitPdo({ cobId: 0x401, transmissionType: 255, dataObjects: [target, controlword] });
  master.eds.addReceivePdo({ cobId: 0x381, dataObjects: [position, statusword] });
  master.eds.setSyncCobId(0x80);
  master.eds.setSyncCyclePeriod(10_000);
  master.eds.setSyncGenerationEnable(true);

  await write(0x6060, 0, 1);
  // 600 rpm in the manual's unit.
  await write(0x6081, 0, Math.round((600 * 512 * COUNTS_PER_REV) / 1875));
  master.nmt.startNode(1);
  master.nmt.startNode();
  const command = async (word, mask, state) => {
    controlword.value = word;
    master.pdo.write(0x401);
    await expect.poll(() => statusword.value & mask, PATIENCE).toBe(state);
  };
  await command(0x06, 0x4f, 0x01);
  await command(0x2f, 0x4f, 0x07);
  target.value = 2.5 * COUNTS_PER_REV;
  await command(0x3f, 0x1000, 0x1000);
  await expect.poll(() => Math.abs(position.value - target.value), PATIENCE).toBeLessThan(10);

  const { axes } = await server.finish();
  expect(axes[0].shaft.position_rev).toBeCloseTo(2.5, 2);
  const count = await decode(file("move.pcapng"), ...AS_CANOPEN);
  expect(await count("canopen.cob_id == 0x401")).toBe(3);
});
