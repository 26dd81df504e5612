import { createSocket } from "node:dgram";
import { loadNative } from "./native.ts";
import { addressName, afterScheme, listenError, parseAddress, type Log, type Port } from "./port.ts";
import { openRawSocket, type RawKind } from "./raw-socket.ts";

/** Processes an Ethernet frame in place. True if it goes back to the master. */
export type FrameHandler = (frame: Uint8Array, length: number) => boolean;

export const ETHERNET_HEADER_BYTES = 14;
const ETHERTYPE_ETHERCAT = 0x88a4;
/** An EtherCAT header can announce 2047 bytes. */
const LONGEST_FRAME_BYTES = 2112;

const SOL_PACKET = 263;
const PACKET_ADD_MEMBERSHIP = 1;
const PACKET_MR_PROMISC = 1;

const ETHERNET: RawKind = {
  family: 17,
  // Protocol 0 receives nothing until the socket is bound to its interface.
  protocol: 0,
  addressBytes: 20,
  ethertype: ETHERTYPE_ETHERCAT,
  causes: {
    EPERM:
      'raw Ethernet needs the capability CAP_NET_RAW. Run "servocore cable" for a private cable that needs no root, run as root, or use --ethercat udp:34980.',
  },
  remedy: 'Run "servocore cable" for a virtual cable, or use --ethercat udp:34980.',
};

async function openEthernet(name: string, handle: FrameHandler, log: Log): Promise<Port> {
  const native = await loadNative("Raw Ethernet", "--ethercat udp:34980");
  const frame = new Uint8Array(LONGEST_FRAME_BYTES);
  const receive = (length: number): void => {
    if (handle(frame, length)) native.write(fd, frame, length);
  };
  const { fd, index, close } = openRawSocket(native, name, ETHERNET, frame, receive, log);
  // A slave takes a frame whatever its destination.
  const membership = Int32Array.of(index, PACKET_MR_PROMISC, 0, 0);
  native.setsockopt(fd, SOL_PACKET, PACKET_ADD_MEMBERSHIP, membership, membership.byteLength);
  return { name, close };
}

/** A datagram holds a frame from its EtherCAT header on, and the reply goes to its sender. */
async function openUdp(text: string, handle: FrameHandler): Promise<Port> {
  const address = parseAddress(text, "udp");
  const socket = createSocket(address.host.includes(":") ? "udp6" : "udp4");
  socket.on("message", (payload, sender) => {
    const frame = Buffer.allocUnsafe(ETHERNET_HEADER_BYTES + payload.length);
    frame.fill(0xff, 0, 6).fill(0, 6, 12).writeUInt16BE(ETHERTYPE_ETHERCAT, 12);
    payload.copy(frame, ETHERNET_HEADER_BYTES);
    if (!handle(frame, frame.length) || sender.port === 0) return;
    socket.send(frame, ETHERNET_HEADER_BYTES, payload.length, sender.port, sender.address);
  });
  await new Promise<void>((resolve, reject) => {
    // Once it is bound, an error only means that a master has gone.
    socket.on("error", (error) => reject(listenError("udp", address, error)));
    socket.bind(address.port, address.host, resolve);
  });
  return {
    name: addressName("udp", { ...address, port: socket.address().port }),
    close: () => socket.close(),
  };
}

/** `name` is a network interface or "udp:PORT". */
export function openEthercatPort(name: string, handle: FrameHandler, log: Log): Promise<Port> {
  const udp = afterScheme(name, "udp");
  return udp === undefined ? openEthernet(name, handle, log) : openUdp(udp, handle);
}
