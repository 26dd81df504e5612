// An SV660N with all that costs time in its control interrupt switched on.

/** The master's units in a turn: a prime, so that the gear ratio does not reduce. */
export const TURN = 100_003;

export const MACHINE = {
  ...{ inertiaRatio: 1, brake: true, start_rev: 0.1 },
  ...{ homeSwitch_rev: [0.3, 5], probe_rev: [1.4, 1.7], limitSwitches_rev: [-20, 20] },
};

/** Ten objects each way, which is the most that the drive maps. */
export const OUTPUTS = "6040/16 6060/8 607A/32 60B0/32 60B1/32 60B2/16 60B8/16 607F/32 60E0/16 60E1/16";
export const INPUTS = "6041/16 6062/32 6064/32 606C/32 6077/16 60F4/32 60B9/16 60BA/32 60BC/32 60FD/32";

const comparePoints = Array.from({ length: 8 }, (_, n) => [
  [`H19-${String(3 * n).padStart(2, "0")}`, (n + 1) * 2 ** 21],
  [`H19-${String(3 * n + 2).padStart(2, "0")}`, 3],
]);

export const EVERY_FEATURE = {
  // Absolute positions, a gear, a home offset and soft limits.
  ...{ "H02-01": 1, "6091:01": 2 ** 23, "6091:02": TURN, "607C:00": 1234 },
  ...{ "H0A-01": 1, "607D:01": -15 * TURN, "607D:02": 15 * TURN },
  // Command filters and end-of-arm filters.
  ...{ "H05-04": 10, "H05-05": 20, "H05-06": 10, "H09-38": 800, "H09-44": 900, "H09-49": 1000 },
  // Torque filters, and field weakening from the lowest voltage.
  ...{ "H07-05": 30, "H07-06": 30, "H07-36": 5, "H07-37": 1, "H07-26": 1, "H07-24": 60 },
  // Gain switching, position integrals, feedforward, speed filters and PDFF.
  ...{ "H08-09": 10, "H08-03": 450, "H08-05": 700, "H08-62": 20000, "H08-63": 20000, "H08-19": 300 },
  ...{ "H08-21": 300, "H06-13": 100, "H08-22": 4, "H08-23": 4000, "H08-24": 900 },
  // Observers, model following and dampers.
  ...{ "H08-32": 30, "H08-40": 1, "H08-42": 1, "H08-43": 1500, "H08-51": 10 },
  ...{ "H08-53": 600, "H08-54": 10, "H08-59": 900, "H08-60": 10 },
  // Five notches, two of them adaptive, and online identification.
  ...{ "H09-12": 2000, "H09-15": 2500, "H09-18": 3000, "H09-21": 3500, "H09-41": 3900 },
  ...{ "H09-02": 2, "H09-03": 1 },
  // Compensation of gravity, friction and two harmonics of cogging.
  ...{ "H09-32": 10, "H09-33": 10, "H09-34": -10 },
  ...{ "5F12:01": 6, "5F12:02": 20, "5F12:03": 20, "5F12:04": 12, "5F12:05": 10, "5F12:06": 10 },
  // Limit and home switches, both probes, and a compare output with eight points, taken both ways.
  ...{ "H03-02": 14, "H03-04": 15, "H03-06": 31, "H03-08": 39, "H03-10": 38, "H04-00": 25 },
  ...Object.fromEntries(comparePoints.flat()),
  // Homing on the switch and the index, and jerk-limited profiles.
  ...{ "6098:00": 3, "6099:01": 10 * TURN, "6099:02": 5 * TURN, "609A:00": 400 * TURN },
  ...{ "6081:00": 15 * TURN, "6083:00": 400 * TURN, "6084:00": 400 * TURN, "6086:00": 3 },
};
