import { Child } from "./child.ts";
import { needTools } from "./tools.ts";

/** Reads a register with mbpoll, or writes a value to it. 32-bit values go low word first by default. */
export async function mbpoll(
  path: string,
  station: number,
  register: number,
  type: "4" | "4:int",
  value?: number,
) {
  needTools("mbpoll");
  const line = ["-m", "rtu", "-b", "19200", "-P", "none", "-o", "10", "-a", `${station}`];
  const data = value === undefined ? [] : ["--", `${value}`];
  const output = await new Child([
    "mbpoll",
    ...line,
    "-0",
    "-1",
    "-r",
    `${register}`,
    "-t",
    type,
    path,
    ...data,
  ]).succeeds();
  return Number(output.match(/\]:\s+(-?\d+)/)?.[1]);
}
