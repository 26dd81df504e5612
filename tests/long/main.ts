// `npm run test:long [-- DEVICE... --hours H]`: a day of motion one way, which takes minutes and so is not in CI.
import { Argument, program } from "commander";
import { AXES, flawsOf, runOneWay } from "./one-way.ts";

const READINGS = 24;
/** The collector's own bookkeeping varies by less. One byte kept in each cycle would add 43 MB in a day. */
const MOST_GROWTH_BYTES = 1 << 20;

program
  .name("npm run test:long --")
  .addArgument(new Argument("[devices...]", "all, if none is named").choices(Object.keys(AXES)))
  .option("--hours <count>", "of simulated time", Number, 24)
  .parse();
const seconds = 3600 * program.opts().hours;
if (!(seconds >= 10 && seconds < 5e5)) program.error("--hours takes a number from 0.003 to 138.");

function bytesInUse() {
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

for (const device of program.args.length > 0 ? program.args : Object.keys(AXES)) {
  const readings = [];
  const result = await runOneWay(device, seconds, (time_s) => {
    if (time_s < ((readings.length + 1) * seconds) / READINGS) return;
    readings.push(bytesInUse());
    console.error(
      `${device}: ${(time_s / 3600).toFixed(2)} h, ${(readings.at(-1) / 1e6).toFixed(2)} MB in use`,
    );
  });
  const growth_bytes = readings.at(-1) - Math.min(...readings);
  const flaws = [...flawsOf(result), ...(growth_bytes > MOST_GROWTH_BYTES ? ["Memory grows."] : [])];
  console.log(device, { ...result, growth_bytes, flaws });
  if (flaws.length > 0) process.exitCode = 1;
}
