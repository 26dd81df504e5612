import { expect, test } from "vitest";
import { Child } from "./support/child.ts";
import { cable, SERVOCORE } from "./support/serve.ts";
import { needTools, PYTHON } from "./support/tools.ts";

const SERVE = [...SERVOCORE, "serve", "--device", "sv660n", "--ethercat"];
/** The whole request does change something: with no mailbox set up, the drive flags an error in INIT. */
const ONLY_THE_WHOLE_FRAME_ACTS = "status 0x01 after 0 replies\nstatus 0x11 after 1 replies\n";
const BAD_FRAMES = [PYTHON, "tests/system/python/bad_frames.py", "ec-master"];

test("cut-off and malformed frames get no reply and change nothing", async () => {
  const { run, serve } = await cable();
  const server = await serve("--device", "sv660n");
  expect(await run(...BAD_FRAMES).succeeds()).toBe(ONLY_THE_WHOLE_FRAME_ACTS);
  await server.sees(/drops an EtherCAT frame/);
});

test("the server outlives its interface going down", async () => {
  const { run, serve } = await cable();
  const server = await serve("--device", "sv660n");
  await run("ip", "link", "set", "ec-drive", "down").succeeds();
  await server.sees(/ec-drive is down/);
  await run("ip", "link", "set", "ec-drive", "up").succeeds();
  await expect
    .poll(() => run("ip", "link", "show", "ec-master").succeeds(), { timeout: 30_000 })
    .toMatch(/state UP/);
  expect(await run(...BAD_FRAMES).succeeds()).toBe(ONLY_THE_WHOLE_FRAME_ACTS);
});

test("a wrong interface or a missing privilege is explained", async () => {
  needTools("setpriv");
  const { run } = await cable();
  await run("ip", "link", "set", "ec-master", "down").succeeds();
  for (const [command, cause] of [
    [[...SERVE, "eth7"], /There is no network interface "eth7".*servocore cable/],
    [[...SERVE, "ec-master"], /"ec-master" is down/],
    [[...SERVE, "lo"], /would hand every frame back/],
    [
      ["setpriv", "--bounding-set", "-net_raw", ...SERVE, "ec-drive"],
      /needs the capability CAP_NET_RAW.*servocore cable/,
    ],
    [
      [...SERVOCORE, "serve", "--device", "ismk", "--can", "vcan7"],
      /no SocketCAN|no network interface "vcan7"/,
    ],
  ]) {
    const child = run(...command);
    expect(await child.status).toBe(2);
    expect(child.output).toMatch(cause);
  }
});

test("the cable's command gets its arguments as they are, and gives its exit status", async () => {
  const child = new Child([...SERVOCORE, "cable", "--", "sh", "-c", 'echo "$0"; exit 7', "$(a) 'b'; c"]);
  expect([await child.status, child.output]).toEqual([7, "$(a) 'b'; c\n"]);
});
