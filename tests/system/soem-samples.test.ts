// SOEM's own samples, unmodified. Expected values are those that real drives have shown to SOEM.
import { beforeAll, expect, test } from "vitest";
import { installPeers } from "../peers/install.ts";
import { cable } from "./support/serve.ts";

beforeAll(installPeers);

test("slaveinfo shows the SV660N's identity, sizes and mapping", async () => {
  const { serve, soem } = await cable();
  await serve("--device", "sv660n", "--axes", "2");
  const output = await soem("slaveinfo", "-map").succeeds();
  expect(output).toMatch(/2 slaves found/);
  const slaves = output.split(/^Slave:/m).slice(1);
  expect(slaves).toHaveLength(2);
  for (const slave of slaves) {
    expect(slave).toMatch(/Name:InoSV660N\n Output size: 96bits\n Input size: 224bits\n State: 4\n/);
    expect(slave).toMatch(/Has DC: 1/);
    expect(slave).toMatch(/Man: 00100000 ID: 000c010d Rev: 00010000/);
    expect(slave).toMatch(/SM0 A:1000 L: 256 F:00010026.*\n SM1 A:1400 L: 256 F:00010022/);
    expect(slave).toMatch(/SM2 A:1800 L: {2}12 F:00010064.*\n SM3 A:1c00 L: {2}28 F:00010020/);
    expect(slave).toMatch(/MBX length wr: 256 rd: 256 MBX protocols : 06/);
    expect(slave).toMatch(/CoE details: 0d FoE details: 00 EoE details: 02/);
    expect(
      [...slave.matchAll(/\] 0x(\w{4}):0x\w\w 0x(\w\w)/g)]
        .map(([, index, bits]) => `${index}/${bits}`)
        .join(" "),
    ).toBe(
      "6040/10 607A/20 60B8/10 60FE/20 603F/10 6041/10 6064/20 6077/10 60F4/20 60B9/10 60BA/20 60BC/20 60FD/20",
    );
  }
});

test("simple_ng, which starts no SYNC0, reaches OP with --free-run", async () => {
  const { serve, soem } = await cable();
  const server = await serve("--device", "sv660n", "--free-run", "--clock", "lockstep");
  const master = soem("simple_ng");
  await master.sees(/Iteration +100:.*WKC 3 /);
  expect(master.output).toMatch(/all slaves are now operational/);
  expect(master.output).not.toMatch(/wrong/);
  await server.sees(/axis 1 goes from SAFE-OP to OP/);
});

test("simple_ng is refused without --free-run, and the log says what to do", async () => {
  const { serve, soem } = await cable();
  const server = await serve("--device", "sv660n");
  await soem("simple_ng").sees(/failed, slave 1 is 0x0014 \(AL-status=0x002D/);
  await server.sees(/axis 1 stays in SAFE-OP \(AL 0x002D\).*--free-run/);
});
