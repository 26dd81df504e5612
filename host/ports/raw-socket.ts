import { networkInterfaces } from "node:os";
import type { Native } from "./native.ts";
import { PortError, type Log } from "./port.ts";

const SOCK_RAW = 3;
const SOCK_NONBLOCK = 0x800;
const SOCK_CLOEXEC = 0x80000;
const GET_INTERFACE_FLAGS = 0x8913;
const INTERFACE_REQUEST_BYTES = 40;
const INTERFACE_NAME_BYTES = 16;

enum InterfaceFlag {
  Up = 1,
  Loopback = 8,
}

/** What sets raw Ethernet and SocketCAN apart. */
export interface RawKind {
  family: number;
  protocol: number;
  /** The socket address is this long, with the interface's index at byte 4. */
  addressBytes: number;
  /** Goes into bytes 2 and 3 of the socket address. */
  ethertype: number;
  /** Why the socket cannot be made, by error name. */
  causes: Partial<Record<string, string>>;
  /** How to come by an interface. */
  remedy: string;
}

export interface RawSocket {
  fd: number;
  index: number;
  close(): void;
}

function checkInterface(native: Native, fd: number, name: string, kind: RawKind): number {
  const index = native.interfaceIndex(name);
  if (index === 0) {
    const known = Object.keys(networkInterfaces()).filter((each) => each !== "lo");
    const hint = known.length > 0 ? ` Those with an address are ${known.join(", ")}.` : "";
    throw new PortError(`There is no network interface "${name}".${hint} ${kind.remedy}`);
  }
  const request = Buffer.alloc(INTERFACE_REQUEST_BYTES);
  request.write(name);
  native.ioctl(fd, GET_INTERFACE_FLAGS, request);
  const flags = request.readUInt16LE(INTERFACE_NAME_BYTES);
  if (flags & InterfaceFlag.Loopback) {
    throw new PortError(`"${name}" would hand every frame back to its sender. ${kind.remedy}`);
  }
  if (!(flags & InterfaceFlag.Up)) throw new PortError(`"${name}" is down. Run "ip link set ${name} up".`);
  return index;
}

/** Opens a socket that receives whole frames from one interface, each into `buffer`. */
export function openRawSocket(
  native: Native,
  name: string,
  kind: RawKind,
  buffer: Uint8Array,
  receive: (length: number) => void,
  log: Log,
): RawSocket {
  const fd = native.socket(kind.family, SOCK_RAW | SOCK_NONBLOCK | SOCK_CLOEXEC, kind.protocol);
  if (fd < 0) {
    const error = native.error();
    throw new PortError(`Cannot open "${name}": ${kind.causes[error] ?? `${error}.`}`);
  }
  try {
    const index = checkInterface(native, fd, name, kind);
    const address = Buffer.alloc(kind.addressBytes);
    address.writeUInt16LE(kind.family, 0);
    address.writeUInt16BE(kind.ethertype, 2);
    address.writeInt32LE(index, 4);
    if (native.bind(fd, address, address.length) < 0) {
      throw new PortError(`Cannot use "${name}" (${native.error()}). ${kind.remedy}`);
    }
    const stop = native.watch(fd, buffer, receive, (error) => {
      log(`${name} is down (${error}). Frames pass again once it is up. If it was deleted, start anew.`);
      return true;
    });
    const close = (): void => {
      stop();
      native.close(fd);
    };
    return { fd, index, close };
  } catch (error) {
    native.close(fd);
    throw error;
  }
}
