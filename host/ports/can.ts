import { CAN_FRAME_BYTES, packCanFrame, unpackCanFrame, type CanBus, type CanNode } from "./can-bus.ts";
import { loadNative } from "./native.ts";
import { afterScheme, PortError, type Log, type Port } from "./port.ts";
import { openRawSocket, type RawKind } from "./raw-socket.ts";
import { SlcanAdapter } from "./slcan.ts";
import { SocketcandAdapter } from "./socketcand.ts";
import { listenTcp, type Accept } from "./stream.ts";
import { openTerminal } from "./terminal.ts";

const ALTERNATIVE = "--can slcan:PORT or socketcand:PORT";

const SOCKETCAN: RawKind = {
  family: 29,
  protocol: 1,
  addressBytes: 24,
  ethertype: 0,
  causes: { EAFNOSUPPORT: `this kernel has no SocketCAN. Run "modprobe vcan", or use ${ALTERNATIVE}.` },
  remedy: `Make a virtual one with "ip link add vcan0 up type vcan", or use ${ALTERNATIVE}.`,
};

async function openSocketCan(name: string, bus: CanBus, log: Log): Promise<Port> {
  const native = await loadNative("SocketCAN", ALTERNATIVE);
  const buffer = new Uint8Array(CAN_FRAME_BYTES);
  const node: CanNode = {
    hear(frame) {
      if (native.write(socket.fd, packCanFrame(frame, true), CAN_FRAME_BYTES) > 0) return;
      log(`${name} drops a frame (${native.error()}). Check the bus, or raise the interface's txqueuelen.`);
    },
  };
  const receive = (): void => bus.send(unpackCanFrame(buffer), node);
  const socket = openRawSocket(native, name, SOCKETCAN, buffer, receive, log);
  bus.nodes.add(node);
  return {
    name,
    close() {
      bus.nodes.delete(node);
      socket.close();
    },
  };
}

/** `name` is "slcan:PORT", "slcan:PATH", "socketcand:PORT" or a SocketCAN interface. */
export async function openCanPort(name: string, bus: CanBus, log: Log): Promise<Port> {
  const socketcand = afterScheme(name, "socketcand");
  if (socketcand !== undefined) {
    return listenTcp("socketcand", socketcand, (send) => new SocketcandAdapter(bus, send, log));
  }
  const slcan = afterScheme(name, "slcan");
  if (slcan !== undefined) {
    const accept: Accept = (send) => new SlcanAdapter(bus, send, log);
    if (!slcan.includes("/")) return listenTcp("slcan", slcan, accept);
    const { close } = await openTerminal(slcan, ALTERNATIVE, accept, log);
    return { name: `slcan:${slcan}`, close };
  }
  if (!/[:/]/.test(name)) return openSocketCan(name, bus, log);
  throw new PortError(
    `"${name}" is no CAN port. Write slcan:PORT, slcan:/PATH, socketcand:PORT or an interface such as vcan0.`,
  );
}
