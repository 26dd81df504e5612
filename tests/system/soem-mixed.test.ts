import { beforeAll, expect, test } from "vitest";
import { loadTable } from "../../host/tables/load.ts";
import { installPeers } from "../peers/install.ts";
import { cable, decode, scratch } from "./support/serve.ts";

beforeAll(installPeers);

test("slaveinfo -sdo lists the AMD530B's whole dictionary", async () => {
  const { serve, soem } = await cable();
  const capture = scratch()("sdo.pcapng");
  const server = await serve("--device", "amd530b", "--pcap", capture);
  const output = await soem("slaveinfo", "-sdo").succeeds();
  await server.finish();

  const listed = [...output.matchAll(/^0x([0-9a-f]{4}) +"/gm)].map(([, index]) => parseInt(index, 16));
  const { objects } = await loadTable("amd530b");
  expect(listed).toEqual([...new Set(objects.map(({ index }) => index))]);
  expect(output).toMatch(/^0x6041 +"Status ?word" +\[VAR\]\n +0x00 .*\[UNSIGNED16 +R_R_R_\]/im);
  const count = await decode(capture);
  expect(await count("ecat_mailbox.coe.type == 8")).toBeGreaterThan(2 * listed.length);
});

test("one SOEM program homes and moves a line of all three devices", async () => {
  const { serve, soem } = await cable();
  const devices = ["sv660n", "amd530b", "ismk"];
  const rig = scratch()("mixed.json", {
    axes: devices.map((device) => ({ device, machine: { start_rev: 0.25 } })),
  });
  const server = await serve(rig, "--clock", "lockstep");
  // Method 35 makes home of where each axis stands.
  await soem("csp_move", "-l", "-m", "35", "-t", "1", "-s", "2").succeeds();
  const { axes } = await server.finish();
  expect(axes.map(({ device }) => device)).toEqual(devices);
  axes.forEach(({ shaft, faults }, n) => {
    // A stepper's rotor snaps to the nearest of 50 teeth when its current comes on.
    expect(Math.abs(shaft.position_rev - (0.25 + n + 1))).toBeLessThan(
      devices[n] === "amd530b" ? 0.011 : 0.001,
    );
    expect(faults).toEqual([]);
  });
});
