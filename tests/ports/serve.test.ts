// The command as a user runs it, over UDP on loopback.
import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { createDrive } from "../../host/index.ts";
import { Child } from "../system/support/child.ts";
import { scratch, serve, SERVOCORE } from "../system/support/serve.ts";
import { datagram, udpMaster } from "./udp-master.ts";

const UDP = ["--ethercat", "udp:0"];
const SV660N = ["--device", "sv660n", ...UDP];
const PROFILE_VELOCITY = [0x6081, 0] as const;
const PROFILE_ACCELERATION = [0x6083, 0] as const;
const PATIENCE = { timeout: 30_000 };

test("a line answers over UDP, ignores cut-off frames, and stops on SIGTERM", async () => {
  const server = await serve([...SV660N, "--axes", "3"]);
  expect(server.ready).toMatch(/^ready: 3 x sv660n, EtherCAT at udp:127\.0\.0\.1:\d+\n/);
  const master = udpMaster(server.port("udp"));
  expect(await master.countDrives()).toBe(3);
  await master.toPreOp();
  const toInit = datagram(2, 0x120, Buffer.of(1, 0));
  for (let length = 0; length < toInit.length; length++) master.send(toInit.subarray(0, length));
  expect(await master.state()).toBe(2);
  expect(await master.read(0x1018, 2)).toBe(0x000c010d);

  const second = new Child([
    ...SERVOCORE,
    "serve",
    "--device",
    "sv660n",
    "--ethercat",
    `udp:${server.port("udp")}`,
  ]);
  expect(await second.status).toBe(2);
  expect(second.output).toMatch(/another program has that port/);

  expect(await server.stop("SIGTERM")).toBe(0);
  expect(server.output).toMatch(/drops an EtherCAT frame.*\n(.*\n)*stopped after/);
});

test("parameters outlive the server, and a kill during saves leaves one of the values written", async () => {
  const folder = scratch()("storage");
  const stored = async () => {
    const storage = new Uint8Array(readFileSync(`${folder}/axis-1-sv660n.bin`));
    const drive = await createDrive({ device: "sv660n", storage });
    expect(drive.faults).toEqual([]);
    expect(drive.read(...PROFILE_ACCELERATION), "a parameter that was stored long before").toBe(777);
    return drive.read(...PROFILE_VELOCITY);
  };
  const start = async () => {
    const server = await serve([...SV660N, "--storage", folder]);
    const master = udpMaster(server.port("udp"));
    await master.toPreOp();
    return { server, master };
  };

  const first = await start();
  await first.master.write32(...PROFILE_ACCELERATION, 777);
  await first.master.write32(...PROFILE_VELOCITY, 1000);
  await first.server.finish();
  let known = 1000;
  for (let round = 0; round < 2; round++) {
    const { server, master } = await start();
    expect(await master.read(...PROFILE_VELOCITY)).toBe(known);
    let written = known;
    do for (let n = 0; n < 50; n++) await master.write32(...PROFILE_VELOCITY, ++written);
    while ((await stored()) === known);
    const before = await stored();
    for (let n = 0; n < 100; n++) await master.write32(...PROFILE_VELOCITY, ++written);
    await server.stop("SIGKILL");
    known = await stored();
    expect(known).toBeGreaterThanOrEqual(before);
    expect(known).toBeLessThanOrEqual(written);
  }

  writeFileSync(`${folder}/axis-1-sv660n.bin`, "something else");
  await expect(start()).rejects.toThrow(/has 14 bytes/);
  expect(readFileSync(`${folder}/axis-1-sv660n.bin`, "utf8")).toBe("something else");
});

test("a rig's steps cause a fault when the master gives the cue, and an unmet expectation fails", async () => {
  const steps = [
    { wait: { until: { "6081h": 77 } } },
    { set: { supply_V: 440 } },
    { wait: { until: { fault: "E400.0" } } },
    { wait: { until: { "6081h": 78 } } },
    { expect: { fault: "none" } },
  ];
  const server = await serve([scratch()("rig.json", { device: "sv660n", steps }), ...UDP]);
  const master = udpMaster(server.port("udp"));
  await master.toPreOp();
  expect(await master.read(0x603f, 0)).toBe(0);
  await master.write32(...PROFILE_VELOCITY, 77);
  await server.sees(/axis 1 faults: E400\.0[^]*step 3 on axis 1.*: done/);
  await expect.poll(async () => (await master.read(0x6041, 0)) & 0x08, PATIENCE).toBe(0x08);
  const summary = await server.finish(1);
  expect(summary).toMatchObject({ version: 1, passed: false, axes: [{ faults: ["E400.0"] }] });
  expect(server.output).toMatch(/the expectation at .*rig\.json:1 was never reached/);
});

test("drives take their axis number as their station, and a clash is told", async () => {
  const axes = [{ device: "ismk" }, { device: "fd1x5" }, { device: "ismk", parameters: { "0x100B": 2 } }];
  const server = await serve([scratch()("rig.json", { axes }), "--can", "slcan:0"]);
  await server.finish();
  expect(server.output.match(/axis \d is CAN station.*?,.*?,/g)).toEqual([
    "axis 3 is CAN station 2, as axis 2 is,",
  ]);
});

test("without the native package, network ports work and a pseudo-terminal says what it needs", async () => {
  const noAddons = ["env", "NODE_OPTIONS=--no-addons"];
  const axes = [{ device: "sv660n" }, { device: "ismk" }];
  const ports = [...UDP, "--can", "socketcand:0", "--serial"];
  const file = scratch();
  const server = await serve([file("rig.json", { axes }), ...ports, "tcp:0"], noAddons);
  expect(await udpMaster(server.port("udp")).countDrives()).toBe(1);
  await expect(serve([file("rig.json"), ...ports, file("pty")], noAddons)).rejects.toThrow(
    /needs (Linux|the optional package koffi).*--serial tcp:PORT/,
  );
});

test.each([
  [["--device", "sv660n"], /No master could reach axis 1\. Give the sv660n a port with --ethercat/],
  [[...SV660N, "--serial", "tcp:0"], /No drive would be on the serial port/],
  [UDP, /either a rig file or --device/],
  [["--device", "sv660n", "--ethercat", "udp:70000"], /names no port/],
  [[...SV660N, "--axes", "256"], /from 1 to 255/],
  [["--device", "ismk", "--can", "slcan:0", "--clock", "lockstep"], /is for EtherCAT/],
  [[...SV660N, "--pcap", "package.json/x"], /Cannot write "package.json\/x"/],
])("%j is refused with its cause", async (options, cause) => {
  const child = new Child([...SERVOCORE, "serve", ...options]);
  expect(await child.status).toBe(2);
  expect(child.output).toMatch(cause);
  expect(child.output).not.toMatch(/^ready/m);
});
