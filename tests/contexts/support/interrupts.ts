// A board on which the control context interrupts the background, as it does on a microcontroller.
import { createDriveWith } from "../../../host/sim/create-drive.ts";
import { startImage } from "../../../host/sim/image.ts";

/**
 * `calls` gathers the names of the imports called. `interrupting(interrupt, action)` calls `interrupt` with a
 * rising count at each place in the action where one could come: before a lock, after it, and in any other import.
 */
export async function interruptibleDrive(options) {
  const calls = new Set();
  let isBarred = false;
  let handler;
  const allowInterrupt = () => {
    if (isBarred || !handler) return;
    const running = handler;
    handler = undefined;
    running();
    handler = running;
  };
  const wrap = ([name, call]) => [
    name,
    (...values) => {
      calls.add(name);
      if (name === "unlock") isBarred = false;
      allowInterrupt();
      if (name === "lock") isBarred = true;
      return call(...values);
    },
  ];
  const drive = await createDriveWith(options, (image, board) =>
    startImage(image, Object.fromEntries(Object.entries(board).map(wrap))),
  );
  const interrupting = (interrupt, action) => {
    let count = 0;
    handler = () => interrupt(count++);
    try {
      action();
    } finally {
      handler = undefined;
    }
    return count;
  };
  return { drive, calls, interrupting };
}

/** Plays a scene afresh for each place at which its interrupt could come. `play` returns how many there are. */
export async function atEachPlace(play) {
  for (let place = 0, places = 1; place < places; place++) places = await play(place);
}
