import { slcan, socketcand } from "./adapters.ts";
import { can } from "./can.ts";
import { ethercatFrames, ethercatMailbox } from "./ethercat.ts";
import { controlwords, objects, procedures } from "./objects.ts";
import { recordings } from "./recordings.ts";
import { rigFiles } from "./rig-files.ts";
import { sensors } from "./sensors.ts";
import { modbus, tenByte } from "./serial.ts";
import { storage } from "./storage.ts";

export const TARGETS = [
  ethercatFrames,
  ethercatMailbox,
  can,
  slcan,
  socketcand,
  modbus,
  tenByte,
  storage,
  objects,
  controlwords,
  procedures,
  sensors,
  rigFiles,
  recordings,
];
