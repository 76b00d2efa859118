import type { Host } from "../../host.js";
import { SocketWorker } from "./socket-worker.js";
import type { NameService, Network, Sockets } from "../../network.js";
import { RealNames } from "./real-names.js";
import { RealSockets } from "./real-sockets.js";

/** Each part starts when it is first used. */
export function createRealNetwork(host: Host): Network {
  let sockets: Sockets | undefined;
  let names: NameService | undefined;
  let socketWorker: SocketWorker | undefined;
  return {
    get sockets() {
      return (sockets ??= new RealSockets(host.files));
    },
    get names() {
      return (names ??= new RealNames());
    },
    exchange: (route, request) => (socketWorker ??= new SocketWorker()).exchange(route, request),
  };
}
