/** An endpoint through which masters reach the drives. */
export interface Port {
  /** Where a master finds it, as the `ready` line shows: "udp:127.0.0.1:34980". */
  readonly name: string;
  close(): void;
}

/** A port cannot be opened as the user asked. The message has the cause and the way out. */
export class PortError extends Error {}

export type Log = (line: string) => void;

export interface Address {
  host: string;
  port: number;
}

const LOOPBACK = "127.0.0.1";
const HIGHEST_PORT = 65535;

/** What follows `scheme:` in a port's name, or undefined if the name is of another kind. */
export function afterScheme(name: string, scheme: string): string | undefined {
  return name.toLowerCase().startsWith(`${scheme}:`) ? name.slice(scheme.length + 1) : undefined;
}

/** Reads "PORT", "HOST:PORT" or "[IPv6]:PORT". Port 0 takes any that is free. */
export function parseAddress(text: string, scheme: string): Address {
  const [, ipv6, host, port] = /^(?:\[([^\]]+)\]:|([^:]+):)?(\d+)$/.exec(text) ?? [];
  if (port === undefined || Number(port) > HIGHEST_PORT) {
    throw new PortError(
      `"${scheme}:${text}" names no port. Write ${scheme}:PORT or ${scheme}:HOST:PORT, with a port from 0 to ${HIGHEST_PORT}.`,
    );
  }
  return { host: ipv6 ?? host ?? LOOPBACK, port: Number(port) };
}

export function addressName(scheme: string, { host, port }: Address): string {
  return `${scheme}:${host.includes(":") ? `[${host}]` : host}:${port}`;
}

const LISTEN_CAUSES: Partial<Record<string, string>> = {
  EADDRINUSE: "another program has that port. Stop it, or choose another port (0 takes any that is free).",
  EACCES: "ports below 1024 need root. Choose a higher one.",
  EADDRNOTAVAIL: "this machine has no such address, or its interface is down.",
};

export function listenError(scheme: string, address: Address, error: NodeJS.ErrnoException): PortError {
  const cause = LISTEN_CAUSES[error.code ?? ""] ?? `${error.message}.`;
  return new PortError(`Cannot listen on ${addressName(scheme, address)}: ${cause}`);
}
