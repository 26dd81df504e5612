import type { DeviceName } from "../catalogue/devices.ts";

const KINCO_SWITCHES = { "2010:03": 0x10, "2010:04": 0x20, "2010:05": 0x40 };

/** A load that suits each device's usual motor, and what wires the switches to it. */
const AXES: Record<DeviceName, { machine: object; parameters?: Record<string, number> }> = {
  sv660n: { machine: { inertiaRatio: 4, friction_Nm: 0.02 } },
  ismk: { machine: { inertiaRatio: 2, friction_Nm: 0.02 }, parameters: KINCO_SWITCHES },
  fd1x5: { machine: { inertiaRatio: 2, friction_Nm: 0.02 }, parameters: KINCO_SWITCHES },
  amd530b: { machine: { inertiaRatio: 1, friction_Nm: 0.01 }, parameters: { "2024h": 2 } },
};

/** The rig file of a page that was given none: a carriage on a ball screw. */
export function demoRig(device: DeviceName): Uint8Array {
  const { machine, parameters } = AXES[device];
  const rig = {
    version: 1,
    device,
    travelPerTurn: "10 mm",
    machine: {
      ...machine,
      start_rev: -2.5,
      homeSwitch_rev: [0, 1],
      limitSwitches_rev: [-6, 14],
      hardStops_rev: [-7.5, 15.5],
    },
    parameters: { ...parameters, "6098h": 24 },
  };
  return new TextEncoder().encode(JSON.stringify(rig));
}
