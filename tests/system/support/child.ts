import { spawn } from "node:child_process";
import { onTestFinished } from "vitest";

const PATIENCE_ms = 90_000;

/** A process of a test. It is killed when the test ends. */
export class Child {
  output = "";
  private ended = false;
  private readonly process;
  /** The exit status, or the signal's name. */
  readonly status: Promise<number | string>;

  constructor(readonly command: string[]) {
    this.process = spawn(command[0], command.slice(1));
    for (const stream of [this.process.stdout, this.process.stderr]) {
      stream.setEncoding("utf8").on("data", (text) => (this.output += text));
    }
    this.process.on("error", (error) => (this.output += error.message));
    this.status = new Promise((resolve) => {
      this.process.on("close", (code, signal) => {
        this.ended = true;
        resolve(code ?? signal);
      });
    });
    onTestFinished(async () => {
      this.process.stdin.destroy();
      await this.stop("SIGKILL");
    });
  }

  /** Waits until the output matches. */
  async sees(pattern: RegExp): Promise<RegExpMatchArray> {
    for (const deadline = Date.now() + PATIENCE_ms; ;) {
      const match = this.output.match(pattern);
      if (match) return match;
      if (this.ended || Date.now() > deadline) {
        throw new Error(
          `${this.command.join(" ")} did not print ${pattern}, but:\n${this.output.slice(-4000)}`,
        );
      }
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
  }

  /** Waits for it to end well, and returns its output. */
  async succeeds(): Promise<string> {
    const status = await this.status;
    if (status !== 0)
      throw new Error(`${this.command.join(" ")} ended with ${status}:\n${this.output.slice(-4000)}`);
    return this.output;
  }

  type(text: string): void {
    this.process.stdin.write(text);
  }

  signal(name: NodeJS.Signals): void {
    this.process.kill(name);
  }

  stop(name: NodeJS.Signals = "SIGINT"): Promise<number | string> {
    this.signal(name);
    return this.status;
  }
}
