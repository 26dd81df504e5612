import { expect, test } from "vitest";
import { abortOf, command, createDrive, faultCodes, move, statusword } from "../support/drive.ts";
import { amps, cruising, enabled, inputFunctions, kinco, revPerS2, rpm, setInputs, TURN } from "./support.ts";

const WRONG_STATE = 0x08000022;

// prettier-ignore
const PRINTED_DEFAULTS = {
  "6040:00": 6, "6060:00": -4, "6065:00": 524288, "6067:00": 327, "2508:09": 10, "60F9:0A": 178956, "2010:18": 3,
  "60F9:14": 10, "2010:19": 1, "6080:00": 5000, "607F:00": 89478484, "6083:00": revPerS2(100),
  "6084:00": revPerS2(100), "6085:00": revPerS2(610.352), "6099:01": rpm(300), "6099:02": rpm(100),
  "609A:00": revPerS2(50), "60F9:01": 4, "60F9:02": 0, "60F9:07": 2, "60FB:03": 32767, "2FF0:1A": 1000,
  "2020:0F": 0x2f, "2020:0D": -3, "2020:0E": -4, "2010:01": 0xffff, "2010:0F": 1, "2010:10": 2, "2508:01": 1000,
  "2508:03": 1, "2508:06": 3, "605A:00": 0, "605D:00": 1, "6410:18": 100, "6410:12": 150, "6510:07": 18,
  "6510:08": 63, "6510:09": 70, "3041:06": 2, "2605:02": 0xfbff, "2605:05": 0xf1ff, "2605:06": 0x3f, "60F5:07": 100,
};

test("the defaults are the manual's", async () => {
  const drive = await createDrive({ device: "fd1x5" });
  const read = Object.keys(PRINTED_DEFAULTS).map((name) => [name, drive.read(name)]);
  expect(Object.fromEntries(read)).toEqual(PRINTED_DEFAULTS);
});

test("the motor objects show the data sheet", async () => {
  const drive = await createDrive({ device: "fd1x5", motor: "SMK60S-0020" });
  const subs = [0x03, 0x05, 0x09, 0x0b, 0x0c, 0x0d, 0x0e, 0x0f, 0x10];
  expect(subs.map((sub) => drive.read(0x6410, sub))).toEqual([65536, 5, 57, 182, 133, 68, 75, 12, 17]);
  expect(Buffer.from(Uint16Array.of(drive.read("6410:16")).buffer).toString()).toBe("R2");
  expect(drive.read("6073:00")).toBe(amps(18.2));
  expect([drive.read("6075:00"), drive.read("6076:00"), drive.read("6410:19")]).toEqual([5700, 640, -40]);
});

test.each(["ismk", "fd1x5"])("every motor of the %s makes a move on its default gains", async (device) => {
  const sizes =
    device === "ismk"
      ? ["40-010", "60-020", "60-040", "80-075"]
      : ["60S-0020", "60S-0040", "80S-0075", "80S-0100"];
  for (const size of sizes) {
    const motor = (device === "ismk" ? "iSMK" : "SMK") + size;
    const drive = await enabled(1, {}, { inertiaRatio: 2 }, { device, motor });
    move(drive, 2 * TURN, { speed: rpm(1000) });
    drive.run(0.5);
    expect(drive.shaft.position_rev, motor).toBeCloseTo(2, 2);
  }
});

test("the statusword follows table 5-2", async () => {
  const drive = await kinco();
  const after = (word) => (command(drive, word), statusword(drive) & 0xff);
  expect([6, 7, 0xf, 7, 6, 0].map(after)).toEqual([0x31, 0x33, 0x37, 0x33, 0x31, 0x70]);
  expect([0xf, 2, 0x2f, 0].map(after)).toEqual([0x37, 0x50, 0x37, 0x70]);
  drive.set({ supply_V: 75 });
  drive.run(0.05);
  expect(statusword(drive) & 0xff).toBe(0x38);
  drive.set({ supply_V: 48 });
  drive.run(0.05);
  expect(after(0x86)).toBe(0x31);
});

test.each([{ "6410:03": 10000 }, { "6410:1F": 10000 }])(
  "units follow the resolution of %o",
  async (parameters) => {
    const drive = await enabled(1, parameters);
    expect(drive.read("6083:00")).toBe(revPerS2(100, 10000));
    move(drive, 50000, { speed: rpm(600, 10000) });
    drive.run(0.3);
    expect(drive.shaft.position_rev).toBeCloseTo(5, 2);
    drive.write("60FF:00", 546133); // The manual's 200 rpm at this resolution.
    drive.write("6060:00", 3);
    drive.run(0.5);
    expect(drive.shaft.speed_rpm).toBeCloseTo(200, -1);
  },
);

test("objects in other units stay in step", async () => {
  const drive = await kinco({ "6080:00": 3000 });
  drive.powerCycle();
  expect(drive.read("607F:00")).toBe(rpm(3000));
  drive.write("2FF0:09", -600);
  drive.write("2FF0:0E", 70);
  drive.write("6072:00", 1000);
  drive.write("2FF1:01", 5);
  drive.write("2FF1:02", 12);
  drive.write("2FF1:03", 3456);
  expect(["60FF:00", "6065:00", "2020:11"].map((name) => drive.read(name))).toEqual([
    rpm(-600),
    7000,
    123456,
  ]);
  expect(drive.read("6073:00") / amps(1.27 / 0.132)).toBeCloseTo(1, 1);
});

test("607Eh turns the axis round, and not while it is enabled", async () => {
  const drive = await cruising(300, { "607E:00": 1 });
  expect(drive.shaft.speed_rpm).toBeCloseTo(-300, -1);
  expect(drive.read("606C:00") / rpm(300)).toBeCloseTo(1, 1);
  expect(drive.read("6063:00") / TURN).toBeCloseTo(-drive.shaft.position_rev, 2);
  expect(abortOf(() => drive.write("607E:00", 0))).toBe(WRONG_STATE);
  drive.write("605B:00", 2);
  command(drive, 6);
  drive.run(0.3);
  drive.write("607E:00", 0);
  expect(drive.read("6063:00") / TURN).toBeCloseTo(drive.shaft.position_rev, 2);
  command(drive, 0xf);
  drive.run(0.4);
  expect(drive.shaft.speed_rpm).toBeCloseTo(300, -1);
});

test.each([
  ["6060:00", 2],
  ["6098:00", 15],
  ["605A:00", 3],
  ["2010:03", 0x50],
  ["2020:0D", 5],
  ["2690:00", 7],
  ["2FFF:00", 0x55aa],
  ["1010:01", 1],
])("%s refuses %i", async (name, value) => {
  const drive = await kinco();
  expect(abortOf(() => drive.write(name, value))).not.toBe(0);
});

test("control and motor parameters are saved apart, and only on order", async () => {
  const drive = await kinco();
  const changeAndRestart = (order, value = 1) => {
    drive.write("6067:00", drive.read("6067:00") + 1);
    drive.write("6410:12", drive.read("6410:12") + 1);
    if (order) drive.write(order, value);
    drive.powerCycle();
    return [drive.read("6067:00"), drive.read("6410:12")];
  };
  expect(changeAndRestart()).toEqual([327, 150]);
  expect(changeAndRestart("2FF0:01")).toEqual([328, 150]);
  expect(changeAndRestart("2FF0:03")).toEqual([328, 151]);
  expect(changeAndRestart("1010:01", 0x65766173)).toEqual([329, 152]);
  drive.write("2FF0:01", 10);
  expect([drive.read("6067:00"), drive.read("6410:12")]).toEqual([327, 152]);
  expect(changeAndRestart("1011:01", 0x64616f6c)).toEqual([327, 150]);
});

test("2FFFh restarts the drive with what was saved", async () => {
  const drive = await kinco();
  drive.write("6410:03", 10000);
  drive.write("2FF0:03", 1);
  drive.write("607A:00", 5);
  drive.write("2FFF:00", 0xaa55);
  drive.run(0.1);
  expect([drive.read("607A:00"), drive.read("6099:01")]).toEqual([0, 819200]);
});

test("a damaged memory is a fault, and is left alone until the parameters are initialised", async () => {
  const storage = (await kinco({ "6067:00": 500 })).storage;
  storage[20] ^= 1;
  const drive = await kinco({}, {}, { storage });
  expect(faultCodes(drive)).toEqual(["800.0"]);
  expect(abortOf(() => drive.write("2FF0:01", 1))).not.toBe(0);
  expect(drive.storage).toEqual(storage);
  drive.write("2FF0:01", 10);
  drive.write("2FF0:01", 1);
  drive.powerCycle();
  expect(faultCodes(drive)).toEqual([]);
});

test("another motor's code is a fault, and a third party's constants are used", async () => {
  expect(faultCodes(await kinco({ "6410:01": 0x3752 }))).toEqual(["2-001.0"]);
  const torqueWith = async (constants) => {
    const drive = await enabled(4, { "6410:01": 0x5856, "6071:00": 300, ...constants }, { heldSpeed_rpm: 0 });
    drive.run(0.05);
    return drive.shaft.torque_Nm;
  };
  expect((await torqueWith({ "6410:0F": 26 })) / (await torqueWith({}))).toBeCloseTo(0.132 / 0.26, 1);
});

test("after a change of motor, code 0 takes up the new one", async () => {
  const before = await createDrive({ device: "fd1x5" });
  before.write("1010:01", 0x65766173);
  const options = { device: "fd1x5", motor: "SMK60S-0020" };
  const drive = await createDrive({ ...options, storage: before.storage });
  expect(faultCodes(drive)).toEqual(["2-001.0"]);
  drive.write("6410:01", 0);
  drive.write("2FF0:03", 1);
  drive.powerCycle();
  const fresh = await createDrive(options);
  for (const name of ["6410:01", "6410:0C", "6410:09", "6073:00", "60F9:01"])
    expect(drive.read(name), name).toBe(fresh.read(name));
  expect(faultCodes(drive)).toEqual([]);
});

test("Kvp gives the bandwidth of the manual's formula", async () => {
  const bandwidth_Hz = 15;
  const kvp = Math.round((1.85335808e5 * 310 * Math.PI ** 2 * bandwidth_Hz) / (480 * 13.2 * TURN));
  const drive = await enabled(-3, { "60F9:01": kvp, "60F9:07": 0 }, { inertiaRatio: 9 });
  drive.write("60FF:00", rpm(300));
  drive.run(1 / (2 * Math.PI * bandwidth_Hz));
  expect(drive.shaft.speed_rpm / 300).toBeCloseTo(1 - 1 / Math.E, 1);
});

test("Kpp is 103 times the bandwidth, in each of the four sets", async () => {
  const gains = { "60FB:02": 0, "60FB:01": 1030, "2340:06": 824, "2340:09": 618, "2340:0C": 412 };
  const drive = await cruising(600, { ...gains, ...inputFunctions(0x8020, 0x8040) });
  [10, 8, 6, 4].forEach((bandwidth_Hz, set) => {
    setInputs(drive, { 1: (set & 1) > 0, 2: set > 1 });
    drive.run(0.4);
    expect(drive.read("60F9:28")).toBe(set);
    expect(drive.read("60F4:00") / TURN).toBeCloseTo(10 / (2 * Math.PI * bandwidth_Hz), 2);
  });
});

test("automatic switching takes the second set at rest", async () => {
  const drive = await cruising(300, { "60F9:09": 1 });
  expect(drive.read("60F9:28")).toBe(0);
  drive.write("60FF:00", 0);
  drive.run(0.6);
  expect(drive.read("60F9:28")).toBe(1);
});

test("an FD1X5 takes its address from its switches", async () => {
  const drive = await createDrive({ device: "fd1x5", machine: { switches: 5 } });
  expect(drive.takeCanFrames().map(({ id }) => id)).toEqual([0x705]);
});
