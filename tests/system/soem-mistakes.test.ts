import { beforeAll, expect, test } from "vitest";
import { installPeers } from "../peers/install.ts";
import { cable } from "./support/serve.ts";

beforeAll(installPeers);

// The AL codes are those of ETG.1000.6, and the faults those of the drive's manual.
test.each([
  {
    mistake: "wrong-length",
    master: /AL status 0x12, code 0x001D/,
    log: /axis 1 stays in PRE-OP \(AL 0x001D\): SyncManager 2 is 8 bytes long, but PDO 1600h maps 7/,
  },
  {
    mistake: "no-sync",
    master: /AL status 0x14, code 0x002D/,
    log: /axis 1 stays in SAFE-OP \(AL 0x002D\): SYNC0 is not active/,
  },
  {
    mistake: "odd-cycle",
    master: /AL status 0x14, code 0x0035/,
    log: /axis 1 stays in SAFE-OP \(AL 0x0035\): the SYNC0 cycle is 1.1 ms, but it must be a multiple of 125 us/,
  },
  {
    mistake: "long-pause",
    master: /AL status 0x14, code 0x001B, fault 1, error 0x0E08/,
    log: /axis 1 falls from OP to SAFE-OP \(AL 0x001B\): no outputs arrived for 100 ms/,
  },
  {
    mistake: "short-pause",
    options: ["--strict-sync"],
    // A busy machine can make the pause itself, while the master is still enabling the drive.
    master: /AL status 0x14, code 0x001A|stays at statusword/,
    log: /axis 1 falls from OP to SAFE-OP \(AL 0x001A\): \d+ SYNC0 cycles of 1 ms in a row had no new outputs/,
  },
  {
    mistake: "stale-target",
    master: /AL status 0x08, code 0x0000, fault 1/,
    log: /axis 1 faults: EB01\.1.*target/,
  },
  {
    mistake: "unmappable",
    master: /06040041/,
    log: /axis 1 aborts an SDO download: .*0x06040041.*cannot be an output/,
  },
])("$mistake gets its code and its line in the log", async ({ mistake, options = [], master, log }) => {
  const { serve, soem } = await cable();
  const server = await serve("--device", "sv660n", ...options);
  await soem("mistakes", mistake).sees(master);
  await server.sees(log);
});

test("by default a pause within the watchdog's time is counted and forgiven", async () => {
  const { serve, soem } = await cable();
  const server = await serve("--device", "sv660n");
  expect(await soem("mistakes", "short-pause").succeeds()).toMatch(/AL status 0x08, code 0x0000, fault 0/);
  expect((await server.finish()).lateFrames).toBeGreaterThan(50);
});
