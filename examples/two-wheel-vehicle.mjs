// A vehicle with two driven wheels on one CAN bus. It drives a metre, turns left and drives on. Then its
// controller hangs, and the drives stop by themselves. Run it with `node examples/two-wheel-vehicle.mjs`.
import { createDrive } from "servocore";

const COUNTS_PER_REV = 65536;
/** Wheels of 0.5 m around, behind gears of 10 to 1. */
const MOTOR_REV_PER_M = 20;
const TRACK_M = 0.4;
const CYCLE_S = 0.01;
const MASTER_ID = 127;

// The motors face each other, so the left one turns backward.
const wheels = [
  { id: 1, sign: -1, position_m: 0, step_m: 0 },
  { id: 2, sign: 1, position_m: 0, step_m: 0 },
];
for (const wheel of wheels) {
  const machine = { inertiaRatio: 2, friction_Nm: 0.05 };
  wheel.drive = await createDrive({ device: "ismk", machine, parameters: { "100B:00": wheel.id } });
}

/** The bytes of some [value, size] pairs, each with its low byte first. */
function pack(...fields) {
  return Uint8Array.from(
    fields.flatMap(([value, size]) => Array.from({ length: size }, (_, n) => value >> (8 * n))),
  );
}

/** Every node hears every frame. */
function send(id, data = pack()) {
  for (const { drive } of wheels) drive.can({ id, data });
}

function wait(time_s) {
  for (const { drive } of wheels) drive.run(time_s);
  const frames = wheels.flatMap(({ drive }) => drive.takeCanFrames());
  return frames.map(({ id, data }) => ({ id, data: new DataView(Uint8Array.from(data).buffer) }));
}

function writeSdo(node, index, sub, value, size) {
  send(0x600 + node, pack([0x33 - 4 * size, 1], [index, 2], [sub, 1], [value, 4]));
  const reply = wait(0.001).find(({ id }) => id === 0x580 + node);
  if (reply?.data.getUint8(0) !== 0x60)
    throw new Error(`Node ${node} did not take ${index.toString(16)}h:${sub}.`);
}

function mapPdo(node, index, entries) {
  writeSdo(node, index, 0, 0, 1);
  entries.forEach((entry, n) => writeSdo(node, index, n + 1, entry, 4));
  writeSdo(node, index, 0, entries.length, 1);
}

for (const { id } of wheels) {
  mapPdo(id, 0x1600, [0x60400010, 0x60ff0020]); // controlword, target speed
  mapPdo(id, 0x1a00, [0x60410010, 0x60630020]); // statusword, position
  writeSdo(id, 0x1400, 2, 1, 1); // both wheels take their commands at the same SYNC
  writeSdo(id, 0x1800, 2, 1, 1);
  writeSdo(id, 0x6060, 0, 3, 1); // speed mode, with ramps
  writeSdo(id, 0x1016, 1, (MASTER_ID << 16) | 50, 4); // 50 ms without the master's heartbeat
  writeSdo(id, 0x6007, 0, 1, 2); // is a fault,
  writeSdo(id, 0x605e, 0, 1, 2); // which stops the wheel on its ramp
}
send(0x000, pack([0x01, 1], [0, 1])); // start all nodes

const pose = { x_m: 0, y_m: 0, heading_rad: 0 };

function cycle(speeds_m_s) {
  wheels.forEach(({ id, sign }, n) => {
    const speed_rpm = sign * speeds_m_s[n] * MOTOR_REV_PER_M * 60;
    send(0x200 + id, pack([0x0f, 2], [Math.round((speed_rpm * 512 * COUNTS_PER_REV) / 1875), 4]));
  });
  send(0x700 + MASTER_ID, pack([0x05, 1]));
  send(0x080);
  const frames = wait(CYCLE_S);
  for (const wheel of wheels) {
    const counts = frames.find(({ id }) => id === 0x180 + wheel.id).data.getInt32(2, true);
    const position_m = (wheel.sign * counts) / COUNTS_PER_REV / MOTOR_REV_PER_M;
    wheel.step_m = position_m - wheel.position_m;
    wheel.position_m = position_m;
  }
  const [left_m, right_m] = wheels.map(({ step_m }) => step_m);
  pose.heading_rad += (right_m - left_m) / TRACK_M;
  pose.x_m += ((left_m + right_m) / 2) * Math.cos(pose.heading_rad);
  pose.y_m += ((left_m + right_m) / 2) * Math.sin(pose.heading_rad);
}

function travel(speeds_m_s, time_s) {
  for (let n = 0; n < Math.round(time_s / CYCLE_S); n++) cycle(speeds_m_s);
}

function leg(name, speeds_m_s, time_s) {
  travel(speeds_m_s, time_s);
  travel([0, 0], 0.4);
  const heading_deg = (pose.heading_rad * 180) / Math.PI;
  console.log(
    `${name}: x ${pose.x_m.toFixed(2)} m, y ${pose.y_m.toFixed(2)} m, heading ${heading_deg.toFixed(0)} degrees`,
  );
}

travel([0, 0], 0.3);
const quarterTurn_m = (TRACK_M * Math.PI) / 4;
leg("ahead", [0.5, 0.5], 2);
leg("left", [-quarterTurn_m, quarterTurn_m], 1);
leg("ahead", [0.5, 0.5], 1);

travel([0.5, 0.5], 0.3);
console.log("The controller hangs.");
for (const { id, data } of wait(0.5)) {
  console.log(`node ${id - 0x80} sends emergency 0x${data.getUint16(0, true).toString(16)}`);
}
for (const { id, drive } of wheels)
  console.log(`node ${id} turns at ${Math.abs(drive.shaft.speed_rpm).toFixed(0)} rpm`);
