// The FD1X5's firmware on QEMU's Cortex-M4F, as `export c` writes it. The console tells the motor's truth.
import { expect, test } from "vitest";
import { makeProject } from "../../bench/mcu/build.ts";
import { rpm, TURN } from "../kinco/support.ts";
import { Child } from "./support/child.ts";
import { filesIn } from "./support/folder.ts";
import { mbpoll } from "./support/mbpoll.ts";
import { scratch, SERVOCORE } from "./support/serve.ts";
import { needTools } from "./support/tools.ts";

const PATIENCE = { timeout: 60_000, interval: 50 };
/** The manual's Modbus addresses. */
const REGISTER = {
  controlword: 0x3100,
  mode: 0x3500,
  position: 0x3700,
  followingWindow: 0x3800,
  target: 0x4000,
  speed: 0x4a00,
  targetSpeed: 0x6f00,
  save: 0x2910,
  restart: 0x2f00,
};
const SHAFT = /shaft (-?\d+) mrev, (-?\d+) rpm, (\d+) mA, gates (\w+)\n/g;

async function exported(...options) {
  const folder = scratch()("fd1x5");
  await new Child([...SERVOCORE, "export", "c", "--device", "fd1x5", "--out", folder, ...options]).succeeds();
  return filesIn(folder);
}

async function startBoard(files) {
  needTools("qemu-system-arm");
  const [, command] = /^\t(qemu-system-arm .*) \$<$/m.exec(files.get("Makefile"));
  const board = new Child([...command.split(" "), await makeProject(files, "qemu.elf")]);
  const [path] = await board.sees(/\/dev\/pts\/\d+/);
  // QEMU looks only once a second for a program on a terminal that nobody holds open.
  new Child(["sh", "-c", 'exec cat 3<"$0"', path]);
  await board.sees(/^ready.*\n/m);
  const shafts = () =>
    [...board.output.matchAll(SHAFT)].map(([, mrev, speed, mA, gates]) => ({
      rev: mrev / 1000,
      rpm: +speed,
      A: mA / 1000,
      gates,
    }));
  return Object.assign(board, {
    shafts,
    modbus: (register, type, value = undefined) => mbpoll(path, 1, register, type, value),
    async shaft() {
      const seen = shafts().length;
      board.type("s");
      await expect.poll(() => shafts().length, PATIENCE).toBeGreaterThan(seen);
      return shafts().at(-1);
    },
  });
}

test(
  "mbpoll moves the motor, a saved parameter outlasts a reset, and a trap lets the motor coast",
  { timeout: 600_000 },
  async () => {
    const board = await startBoard(await exported("--vendor-id", "0xE0001234", "--product-code", "42"));
    const command = async (...words) => {
      for (const word of words) await board.modbus(REGISTER.controlword, "4", word);
    };
    expect(board.output).toContain("ready: vendor 0xE0001234, product 0x2A.");
    expect(await board.shaft()).toEqual({ rev: 0, rpm: 0, A: 0, gates: "off" });

    await board.modbus(REGISTER.mode, "4", 1);
    await board.modbus(REGISTER.speed, "4:int", rpm(600));
    await board.modbus(REGISTER.target, "4:int", -1.5 * TURN);
    await command(0x06, 0x2f, 0x3f);
    await expect
      .poll(async () => Math.abs((await board.modbus(REGISTER.position, "4:int")) + 1.5 * TURN), PATIENCE)
      .toBeLessThan(10);
    expect(await board.shaft()).toMatchObject({ rev: expect.closeTo(-1.5, 2), gates: "on" });

    await command(0x06);
    await board.modbus(REGISTER.followingWindow, "4:int", 123_456);
    await board.modbus(REGISTER.save, "4", 1);
    await board.modbus(REGISTER.restart, "4", 0xaa55);
    await board.sees(/^ready[^]*^ready/m);
    expect(await board.modbus(REGISTER.followingWindow, "4:int")).toBe(123_456);

    await board.modbus(REGISTER.mode, "4", 3);
    await board.modbus(REGISTER.targetSpeed, "4:int", rpm(1000));
    await command(0x06, 0x0f);
    await expect.poll(async () => Math.abs((await board.shaft()).rpm - 1000), PATIENCE).toBeLessThan(3);
    board.type("t");
    await board.sees(/trap 5\n[^]*halted/);
    // Every half second, which is the time constant of the motor's friction.
    const coasting = [0, 1, 2, 3].map((n) => ({
      rpm: expect.closeTo(1000 * Math.exp(-n), -1.3),
      A: 0,
      gates: "off",
    }));
    expect(board.shafts().slice(-4)).toMatchObject(coasting);
    expect(board.output).not.toContain("fault");
  },
);
