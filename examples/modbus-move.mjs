// Moves an FD1X5 by five turns over Modbus RTU. Run it with `node examples/modbus-move.mjs`.
import { createDrive } from "servocore";

const STATION = 1;
const COUNTS_PER_REV = 65536;
const REGISTER = {
  control: 0x3100,
  status: 0x3200,
  mode: 0x3500,
  position: 0x3700,
  target: 0x4000,
  speed: 0x4a00,
};
const FAULT = 1 << 3;
const TARGET_REACHED = 1 << 10;

const drive = await createDrive({ device: "fd1x5", machine: { inertiaRatio: 1 } });

function crcOf(bytes) {
  let crc = 0xffff;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? 0xa001 : 0);
  }
  return crc;
}

/** With a real drive, this is the one function that would use a serial port. */
function request(...body) {
  const crc = crcOf([STATION, ...body]);
  const reply = drive.serial(Uint8Array.of(STATION, ...body, crc & 0xff, crc >> 8));
  if (reply.length === 0 || crcOf(reply) !== 0) throw new Error("The drive gave no sound reply.");
  if (reply[1] & 0x80) throw new Error(`The drive answered with exception ${reply[2]}.`);
  return reply;
}

const word = (value) => [(value >> 8) & 0xff, value & 0xff];
const write16 = (register, value) => request(6, ...word(register), ...word(value));
// The low word goes first.
const write32 = (register, value) =>
  request(16, ...word(register), 0, 2, 4, ...word(value), ...word(value >> 16));

function read(register) {
  const [, , , b1, b0, b3, b2] = request(3, ...word(register), 0, 2);
  return b0 | (b1 << 8) | (b2 << 16) | (b3 << 24);
}

const speed_rpm = 600;
write16(REGISTER.mode, 1);
write32(REGISTER.speed, Math.round((speed_rpm * 512 * COUNTS_PER_REV) / 1875));
write32(REGISTER.target, 5 * COUNTS_PER_REV);
write16(REGISTER.control, 0x2f);
write16(REGISTER.control, 0x3f);

let status;
do {
  drive.run(0.1);
  status = read(REGISTER.status);
  console.log(`status 0x${status.toString(16)}, position ${read(REGISTER.position)}`);
} while (!(status & (TARGET_REACHED | FAULT)));

console.log(`The shaft is at ${drive.shaft.position_rev.toFixed(2)} turns.`);
