// The rules of docs/board-interface.md for the two contexts, checked on all paths of the shipped images.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import loadWabt from "wabt";
import { disassemble, followLock, importsReached } from "./support/calls.ts";
import { interruptibleDrive } from "./support/interrupts.ts";

describe.each(["sv660n", "ismk", "amd530b"])("%s", (device) => {
  const code = disassemble(readFileSync(`firmware/${device}.wasm`));
  const reachedFrom = (name) => importsReached(code, code.exports.get(name));

  test("the control context calls no import, but for the slave controller's at SYNC0", () => {
    for (const name of ["fastStep", "inputEdge", "indexEdge", "countPulses", "timedEdge"])
      expect([name, reachedFrom(name)]).toEqual([name, []]);
    expect(reachedFrom("syncStep")).toEqual(["readEsc", "writeEsc"]);
  });

  test("the lock is paired and never nested, and only the slave controller is reached under it", () => {
    const { mistakes, underLock } = followLock(code);
    expect([mistakes, underLock.filter((name) => name !== "readEsc")]).toEqual([[], ["writeEsc"]]);
  });

  test("no object that a PDO can carry reads a register, whose buffer is the background's", async () => {
    const { drive, calls } = await interruptibleDrive({ device });
    calls.clear();
    for (const { index, sub, pdo } of drive.table.objects)
      if (pdo) drive.board.firmware.readObject(index, sub);
    expect([...calls]).toEqual(["lock", "unlock"]);
  });
});

test.each([
  ["call 0 call 2 call 1", "nested"],
  ["call 0 local.get 0 br_if 0 call 1", "returns with the lock"],
  ["local.get 0 if call 0 end call 1", "unlocks without"],
  ["loop call 0 local.get 0 br_if 0 end call 1", "each turn"],
])("the check finds the mistake in: %s", async (body, mistake) => {
  const text = `(import "board" "lock" (func)) (import "board" "unlock" (func))
    (func call 0 call 1) (func (param i32) ${body})`;
  const { buffer } = (await loadWabt()).parseWat("sample.wat", text).toBinary({});
  expect(followLock(disassemble(buffer)).mistakes).toEqual([expect.stringContaining(mistake)]);
});
