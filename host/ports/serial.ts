import { afterScheme, type Log } from "./port.ts";
import { listenTcp, type Accept } from "./stream.ts";
import { openTerminal, type TerminalPort } from "./terminal.ts";

/** `name` is a serial device, the path at which to link a new pseudo-terminal, or "tcp:PORT". */
export function openSerialPort(name: string, accept: Accept, log: Log): Promise<TerminalPort> {
  const tcp = afterScheme(name, "tcp");
  return tcp === undefined
    ? openTerminal(name, "--serial tcp:PORT", accept, log)
    : listenTcp("tcp", tcp, accept);
}
