// A server outlasts its masters, and loses nothing when it is stopped.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { connect } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { createDrive } from "../../host/index.ts";
import { bytesOf } from "../canopen/support/node.ts";
import { withCrc } from "../serial/support.ts";
import { scratch, serve } from "../system/support/serve.ts";
import { udpMaster } from "./udp-master.ts";

/** More than a port takes at once, so a connection that is never let go of would lock the last one out. */
const VISITS = 70;
const PORTS = ["--ethercat", "udp:0", "--can", "slcan:0", "--can", "socketcand:0", "--serial", "tcp:0"];
const AXES = [{ device: "fd1x5" }, { device: "sv660n" }];
const binary = (text) => Buffer.from(bytesOf(withCrc(text))).toString("latin1");

/** By port: a request for the device type or the controlword, and its answer. */
const TALKS = {
  slcan: ["O\rt60184000100000000000\r", "t58184300100092010200\r"],
  socketcand: ["< open can0 >< rawmode >< send 601 8 40 0 10 0 0 0 0 0 >", " 4300100092010200 >"],
  tcp: [binary("01 03 31 00 00 01"), binary("01 03 02 00 06")],
};

/** Connects, says something, and collects what it hears. */
async function visit(port, text) {
  const socket = connect(port, "127.0.0.1").setEncoding("latin1");
  onTestFinished(() => void socket.destroy());
  const master = { socket, heard: "" };
  socket.on("data", (data) => (master.heard += data)).on("error", () => {});
  await once(socket, "connect");
  await new Promise((sent) => socket.write(text, "latin1", sent));
  return master;
}

const hears = (master, answer) => expect.poll(() => master.heard, { timeout: 30_000 }).toContain(answer);

test("masters that vanish at any byte of a request leave each TCP port ready for the next", async () => {
  const server = await serve([scratch()("rig.json", { axes: AXES }), ...PORTS]);
  for (const [scheme, [request, answer]] of Object.entries(TALKS)) {
    for (let n = 0; n < VISITS; n++) {
      const { socket } = await visit(server.port(scheme), request.slice(0, n % request.length));
      if (n % 2) socket.resetAndDestroy();
      else await once(socket.end(), "close");
    }
    await hears(await visit(server.port(scheme), request), answer);
  }
  expect((await server.finish()).axes.map(({ faults }) => faults)).toEqual([[], []]);
});

test("an EtherCAT master that vanishes before it has read its reply does not mislead the next", async () => {
  const server = await serve(["--device", "sv660n", "--ethercat", "udp:0"]);
  const first = udpMaster(server.port("udp"));
  await first.toPreOp();
  await first.post(0x40, 0x1018, 1);
  const second = udpMaster(server.port("udp"));
  await second.toPreOp();
  expect(await second.read(0x1018, 2)).toBe(0x000c010d);
});

test.each(["SIGINT", "SIGTERM", "SIGHUP"])(
  "%s, even twice, stops it with the last write stored",
  async (signal) => {
    const file = scratch();
    const server = await serve([file("rig.json", { axes: AXES }), ...PORTS, "--storage", file("memory")]);
    const bystander = await visit(server.port("slcan"), TALKS.slcan[0]);
    await hears(bystander, TALKS.slcan[1]);
    const master = udpMaster(server.port("udp"));
    await master.toPreOp();
    await master.write32(0x6081, 0, 4242);
    const closed = once(bystander.socket, "close");
    server.signal(signal);
    expect(await server.stop(signal), server.output).toBe(0);
    await closed;
    expect(server.output.match(/^stopped after/gm)).toHaveLength(1);
    const storage = new Uint8Array(readFileSync(file("memory/axis-2-sv660n.bin")));
    expect((await createDrive({ device: "sv660n", storage })).read(0x6081, 0)).toBe(4242);
  },
);
