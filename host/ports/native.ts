// The system calls that Node lacks, through koffi. Nothing else in the package loads it.
import { constants } from "node:os";
import { PortError } from "./port.ts";

const CALLS = {
  socket: "int socket(int, int, int)",
  bind: "int bind(int, const void *, unsigned int)",
  setsockopt: "int setsockopt(int, int, int, const void *, unsigned int)",
  read: "long read(int, void *, size_t)",
  write: "long write(int, const void *, size_t)",
  open: "int open(const char *, int)",
  close: "int close(int)",
  ioctl: "int ioctl(int, unsigned long, void *)",
  interfaceIndex: "unsigned int if_nametoindex(const char *)",
  openPty: "int posix_openpt(int)",
  grantPty: "int grantpt(int)",
  unlockPty: "int unlockpt(int)",
  ptyName: "int ptsname_r(int, void *, size_t)",
  getTerminal: "int tcgetattr(int, void *)",
  setTerminal: "int tcsetattr(int, int, const void *)",
  flushTerminal: "int tcflush(int, int)",
  makeRaw: "void cfmakeraw(void *)",
  setSpeed: "int cfsetspeed(void *, unsigned int)",
} as const;

type Call = (...values: (number | string | Uint8Array | Int32Array)[]) => number;

export interface Native extends Record<keyof typeof CALLS, Call> {
  /** The name of the last call's error: "EPERM". */
  error(): string;
  /**
   * Calls `receive` from the event loop with the length of each read into `buffer`, until the function
   * that it returns is called. `fail` hears of a read's error, and says whether to go on.
   */
  watch(fd: number, buffer: Uint8Array, receive: (length: number) => void, fail: Failure): () => void;
}

type Failure = (error: string) => boolean;

const ERROR_NAMES = new Map(Object.entries(constants.errno).map(([name, code]) => [code, name] as const));
ERROR_NAMES.set(constants.errno.EAGAIN, "EAGAIN");

let loaded: Native | undefined;

/** `purpose` and `alternative` complete the message for a system that cannot make these calls. */
export async function loadNative(purpose: string, alternative: string): Promise<Native> {
  if (loaded) return loaded;
  if (process.platform !== "linux") throw new PortError(`${purpose} needs Linux. Use ${alternative}.`);
  const koffi = await import("koffi").catch((error: Error) => {
    throw new PortError(
      `${purpose} needs the optional package koffi, which did not load (${error.message.split("\n")[0]}). Run "npm install koffi", or use ${alternative}.`,
    );
  });
  const library = koffi.load(null);
  const calls = Object.entries(CALLS).map(([name, prototype]) => [name, library.func(prototype)]);
  const native: Native = {
    ...(Object.fromEntries(calls) as Record<keyof typeof CALLS, Call>),
    error: () => ERROR_NAMES.get(koffi.errno()) ?? `error ${koffi.errno()}`,
    watch(fd, buffer, receive, fail) {
      // One read a turn: the event loop comes back while more waits, and serves its other work between.
      const onReadable = (status: unknown): void => {
        const length = native.read(fd, buffer, buffer.length);
        if (length > 0) receive(length);
        const error = length > 0 ? undefined : length === 0 ? "end of file" : native.error();
        if (error && error !== "EAGAIN" && error !== "EINTR" && !fail(error)) handle.stop();
        // libuv stops watching a descriptor that has reported an error.
        else if (status !== 0) handle.start({ readable: true }, onReadable);
      };
      const handle = koffi.node.poll(fd, { readable: true }, onReadable);
      return () => handle.close();
    },
  };
  return (loaded = native);
}
