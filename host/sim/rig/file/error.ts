export interface Place {
  file: string;
  /** From 1. Absent when the whole file is at fault. */
  line?: number;
}

/** A mistake in a rig or parameter file. The message starts with the file and the line. */
export class RigError extends Error {
  override name = "RigError";

  constructor({ file, line }: Place, problem: string) {
    super(`${file}${line ? `:${line}` : ""}: ${problem}`);
  }
}

/** A user's text in quotes, cut short, with control characters made visible. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}...` : text);
}
