// The buses of the iSMK and the FD1X5. One image serves both models: on a board with a slave controller
// it is the EtherCAT one, and otherwise the CANopen one. Either has RS-485.
import { FRAME_DATA_BYTES } from "../../comm/canopen/codes";
import { AlState } from "../../comm/ethercat/codes";
import { Abort } from "../../od/codes";
import { Entry } from "../../od/entry";
import { directionOf, mappedEntry, refuseMapping } from "../../od/pdo-rules";
import { hasRecentSync, serveCanopen, startCanopen } from "./buses/canopen";
import { isBlinking, watchTraffic } from "./buses/light";
import { MAX_PDO_BYTES, slave } from "./buses/ethercat";
import { serveSerial, startSerial } from "./buses/serial";
import { dictionary } from "./generated/objects";

export { useModbusDefaults } from "./buses/serial";

/** Call it once the parameters are applied. */
export function startBuses(): void {
  slave.poll();
  if (!slave.hasController) startCanopen();
  startSerial();
}

/** The background's part. True if more work waits. */
export function serveBuses(): bool {
  let hasMore = slave.poll();
  if (!slave.hasController) {
    hasMore = serveCanopen();
    watchTraffic();
  }
  return serveSerial() || hasMore;
}

/** For the image's `syncStep`. */
export function syncBuses(): void {
  slave.syncStep();
}

export function isOnEthercat(): bool {
  return slave.hasController;
}

/** Whether a bus marks the cycles of the cyclic modes. If none does, each new target must. */
export function isPacedByBus(): bool {
  return slave.hasController ? slave.state == AlState.Op : hasRecentSync();
}

/** Whether the BUS light is lit. */
export function isBusActive(): bool {
  return slave.hasController ? slave.state != AlState.Init : isBlinking();
}

export function checkPdoMapping(entry: Entry, value: i32): Abort {
  if (dictionary.started)
    return refuseMapping(dictionary, entry, value, slave.hasController ? MAX_PDO_BYTES : FRAME_DATA_BYTES);
  // Presets come in no order, so a mapping is checked as a whole only when a bus takes it up.
  const isSound =
    entry.sub == 0 || value == 0 || mappedEntry(dictionary, value, directionOf(entry.index)) != null;
  return isSound ? Abort.None : Abort.NotMappable;
}
