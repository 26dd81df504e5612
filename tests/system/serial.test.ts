import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { installPeers } from "../peers/install.ts";
import { Child } from "./support/child.ts";
import { mbpoll } from "./support/mbpoll.ts";
import { decode, scratch, serve } from "./support/serve.ts";
import { PYTHON } from "./support/tools.ts";

const COUNTS_PER_REV = 65536;
const PATIENCE = { timeout: 30_000, interval: 20 };
/** The manual's Modbus addresses. */
const REGISTER = { controlword: 0x3100, mode: 0x3500, position: 0x3700, target: 0x4000, speed: 0x4a00 };
/** 600 rpm in the manual's unit. */
const SPEED = Math.round((600 * 512 * COUNTS_PER_REV) / 1875);

beforeAll(installPeers);

test("mbpoll moves the second of two stations over a pseudo-terminal", async () => {
  const file = scratch();
  const path = file("drive");
  const server = await serve([
    "--device",
    "fd1x5",
    "--axes",
    "2",
    "--serial",
    path,
    "--pcap",
    file("rtu.pcapng"),
  ]);
  const target = -1.5 * COUNTS_PER_REV;
  await mbpoll(path, 2, REGISTER.mode, "4", 1);
  await mbpoll(path, 2, REGISTER.speed, "4:int", SPEED);
  await mbpoll(path, 2, REGISTER.target, "4:int", target);
  for (const word of [0x06, 0x2f, 0x3f]) await mbpoll(path, 2, REGISTER.controlword, "4", word);
  const distance = async () => Math.abs((await mbpoll(path, 2, REGISTER.position, "4:int")) - target);
  await expect.poll(distance, PATIENCE).toBeLessThan(10);
  await expect(mbpoll(path, 1, REGISTER.controlword + 1, "4")).rejects.toThrow(/Illegal data address/);
  await server.sees(/axis 1 refuses a Modbus request \(exception 2\).*0x3100/);

  const { axes } = await server.finish();
  expect(axes[0].shaft.position_rev).toBeCloseTo(0, 3);
  expect(axes[1].shaft.position_rev).toBeCloseTo(-1.5, 2);
  expect(existsSync(path)).toBe(false);
  const count = await decode(
    file("rtu.pcapng"),
    "-d",
    "udp.port==5020,mbrtu",
    "-o",
    "mbrtu.crc_verification:TRUE",
  );
  expect(await count("modbus.func_code == 16")).toBe(4);
  expect(await count("modbus.func_code == 6")).toBe(8);
});

test("the reply to a master that has vanished does not reach the next", async () => {
  const path = scratch()("drive");
  await serve(["--device", "fd1x5", "--serial", path]);
  await mbpoll(path, 1, REGISTER.mode, "4", 3);
  // It asks for the controlword, and goes at once, or once the reply has come.
  for (const wait of ["", "select.select([line], [], [])"]) {
    const script = `import os, select, sys, time
line = os.open(sys.argv[1], os.O_RDWR | os.O_NOCTTY)
os.write(line, bytes.fromhex("0103310000018AF6"))
${wait}
os.close(line)
time.sleep(1)`;
    await new Child([PYTHON, "-c", script, path]).succeeds();
    expect(await mbpoll(path, 1, REGISTER.mode, "4")).toBe(3);
  }
});

test("the link that a killed server left is replaced, and a file is not", async () => {
  const file = scratch();
  const options = ["--device", "fd1x5", "--serial"];
  await (await serve([...options, file("drive")])).stop("SIGKILL");
  await serve([...options, file("drive")]);
  expect(await mbpoll(file("drive"), 1, REGISTER.target, "4:int")).toBe(0);

  await expect(serve([...options, file("notes", "mine")])).rejects.toThrow(/exists and is no serial device/);
  expect(readFileSync(file("notes"), "utf8")).toBe("mine");
});

test("an existing serial device is set to the drive's baud rate, and answered on", async () => {
  // The far end of a terminal that Python makes stands in for an adapter.
  const master = new Child([
    PYTHON,
    "-uc",
    `import os, signal, termios
near, far = os.openpty()
signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGUSR1])
print(os.ttyname(far))
signal.sigwait([signal.SIGUSR1])
os.write(near, bytes.fromhex("0140001000000000" "00AF"))
reply = b""
while len(reply) < 10: reply += os.read(near, 10)
print(reply.hex(), termios.tcgetattr(far)[4] == termios.B38400)`,
  ]);
  const [device] = await master.sees(/\/dev\/pts\/\d+(?=\n)/);
  const rig = scratch()("rig.json", { device: "ismk", parameters: { "2FE2:00": 270 } });
  const server = await serve([rig, "--serial", device]);
  master.signal("SIGUSR1");
  // The ten-byte protocol's reply with the device type, 0x00020192.
  expect(await master.succeeds()).toMatch(/01430010009201020017 True/);
  await server.sees(/is gone/);
  await server.finish();
});

test("modbus-serial talks over tcp:PORT, leaves and comes back", async () => {
  const Modbus = createRequire(resolve("tests/peers/package.json"))("modbus-serial");
  const server = await serve(["--device", "fd1x5", "--serial", "tcp:0"]);
  const visit = async () => {
    const client = new Modbus();
    onTestFinished(() => client.close(() => {}));
    await client.connectTelnet("127.0.0.1", { port: server.port("tcp") });
    client.setTimeout(PATIENCE.timeout);
    return client;
  };
  const first = await visit();
  await first.writeRegisters(REGISTER.target, [0x5678, 0x1234]);
  await new Promise((done) => first.close(done));
  expect((await (await visit()).readHoldingRegisters(REGISTER.target, 2)).data).toEqual([0x5678, 0x1234]);
});
