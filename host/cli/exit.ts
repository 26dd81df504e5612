import { CommanderError } from "commander";

export enum Exit {
  Success = 0,
  /** An expectation failed, or the drive faulted unexpectedly. */
  Failed = 1,
  BadInput = 2,
  /** A bug of ours: EX_SOFTWARE of sysexits.h. */
  Bug = 70,
}

/** What a broken program throws. Every other error is a refusal, whose message is meant for the user. */
const BUGS = [TypeError, ReferenceError, WebAssembly.RuntimeError];

/** Prints an error that ended a command, and gives the exit status for it. */
export function reportError(error: unknown): Exit {
  if (error instanceof CommanderError) return error.exitCode === 0 ? Exit.Success : Exit.BadInput;
  if (error instanceof Error && !BUGS.some((kind) => error instanceof kind)) {
    console.error(error.message);
    return Exit.BadInput;
  }
  console.error("This is a bug in servocore. Please report it, with the command and its files.\n", error);
  return Exit.Bug;
}
