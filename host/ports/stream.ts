import { createServer, type AddressInfo, type Socket } from "node:net";
import { addressName, listenError, parseAddress, type Port } from "./port.ts";

/** A master's end of a byte stream. What it does not read is lost in the end, as on a wire. */
export type Send = (bytes: Uint8Array) => void;

/** The drives' end. */
export interface Conversation {
  receive(bytes: Uint8Array): void;
  end(): void;
}

export type Accept = (send: Send) => Conversation;

/** A master whose machine has died closes nothing, and would keep its connection for good. */
const SOCKET_OPTIONS = { noDelay: true, keepAlive: true, keepAliveInitialDelay: 30_000 };
const MOST_CONNECTIONS = 64;
const MOST_UNREAD_BYTES = 1 << 20;

/** Starts a conversation for each connection to "PORT" or "HOST:PORT". */
export async function listenTcp(scheme: string, text: string, accept: Accept): Promise<Port> {
  const address = parseAddress(text, scheme);
  const sockets = new Set<Socket>();
  const server = createServer(SOCKET_OPTIONS, (socket) => {
    sockets.add(socket);
    const conversation = accept((bytes) => {
      if (socket.writable && socket.writableLength < MOST_UNREAD_BYTES) socket.write(bytes);
    });
    socket.on("data", (bytes) => conversation.receive(bytes));
    socket.on("error", () => socket.destroy());
    socket.on("close", () => {
      sockets.delete(socket);
      conversation.end();
    });
  });
  server.maxConnections = MOST_CONNECTIONS;
  await new Promise<void>((resolve, reject) => {
    server.on("error", (error) => reject(listenError(scheme, address, error)));
    server.listen(address.port, address.host, resolve);
  });
  return {
    name: addressName(scheme, { ...address, port: (server.address() as AddressInfo).port }),
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
