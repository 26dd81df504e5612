import { STEPS_PER_SECOND } from "../../host/generated/codes.ts";

const PROBE_STEPS = 16;
/** A running timer takes a jump of half the count's range for one into the past. */
const LONGEST_JUMP = 2 ** 30;

/**
 * Sets the firmware's 32-bit count of steps forward, so that it wraps in so many seconds and not after 74.6 hours.
 * The drive must not have been restarted: the count is found as the one word that equals the steps that it has run.
 */
export function ageUntilWrap({ board }, seconds) {
  const words = new Uint32Array(board.firmware.memory.buffer);
  let places = [...words.keys()];
  for (const steps of [PROBE_STEPS, PROBE_STEPS + 1, PROBE_STEPS - 1]) {
    board.runSteps(steps);
    places = places.filter((place) => words[place] === board.steps);
  }
  if (places.length !== 1) throw new Error(`${places.length} words look like the count of steps.`);
  const [place] = places;
  const goal = 2 ** 32 - Math.round(seconds * STEPS_PER_SECOND);
  while (words[place] < goal) {
    words[place] = Math.min(goal, words[place] + LONGEST_JUMP);
    board.flush();
  }
  return { hasWrapped: () => words[place] < goal };
}
