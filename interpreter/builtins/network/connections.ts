// Opening, closing and asking about sockets.
import type { Builtins } from "../../builtin.js";
import { argumentError, LispError } from "../../errors.js";
import { NetFailure, type Endpoint, type Interest } from "../../hosts/network.js";
import { List } from "../../sequences.js";
import { asCount, asString, optional, required, type Argument } from "../../unpack.js";
import { isNumber, isTrue, truth, type Value } from "../../values.js";
import { CONNECT_TIMEOUT, localEndpoint, Net, networked } from "./state.js";

const DEFAULT_HOPS = 3;
const EVENTS: readonly Interest["event"][] = ["read", "write", "exception"];

export const connections: Builtins = {
  "net-listen": {
    syntax: ["(net-listen int-port [str-ip-addr [str-mode]])", "(net-listen str-file-path)"],
    summary: "Gives a socket that waits on a port or at a path, for connections or for datagrams.",
    run: networked(([port, host, mode], net) => {
      if (typeof port === "string") return net.listen(localEndpoint(port));
      const [number, name, letter] = [asCount(port), optional(host, asString, ""), modeLetter(mode, "umd")];
      const at = net.endpoint(letter === "d" ? "" : name, number);
      return letter === undefined ? net.listen(at) : bindDatagrams(net, at, letter);
    }),
  },
  "net-accept": {
    syntax: ["(net-accept int-socket)"],
    summary: "Waits for a connection to a listening socket, and gives a socket for it.",
    run: networked(([socket], net) => {
      const handle = asCount(socket);
      net.awaitInput(handle);
      return net.adopt(net.sockets.accept(handle));
    }),
  },
  "net-connect": {
    syntax: [
      "(net-connect str-remote-host int-port [int-timeout-ms])",
      "(net-connect str-remote-host int-port [str-mode [int-ttl]])",
      "(net-connect str-file-path)",
    ],
    summary: "Gives a socket that leads to a host and port, or to a path.",
    run: networked(([host, port, option, hops], net) => {
      const name = asString(host);
      if (port === undefined) return net.connect(localEndpoint(name), CONNECT_TIMEOUT);
      const number = asCount(port);
      if (typeof option === "string") {
        return aimDatagrams(net, name, number, modeLetter(option, "umb")!, optional(hops, asCount, DEFAULT_HOPS));
      }
      return net.connect(net.endpoint(name, number), optional(option, asCount, CONNECT_TIMEOUT));
    }),
  },
  "net-close": {
    syntax: ["(net-close int-socket [true])"],
    summary: "Closes a socket. With true, another process that shares it can go on using it.",
    run: networked(([socket, gently], net) => {
      const handle = asCount(socket);
      if (!isTrue(gently)) net.sockets.shutDown(handle, "both");
      if (!net.close(handle)) throw new NetFailure("Not a valid socket");
      return true;
    }),
  },
  "net-sessions": {
    syntax: ["(net-sessions)"],
    summary: "Lists the open sockets, the newest first.",
    run: (_, lisp) => new List(lisp.extension(Net).sessions()),
  },
  "net-local": {
    syntax: ["(net-local int-socket)"],
    summary: "Gives the address and port of this end of a socket.",
    run: networked(([socket], net) => addressAndPort(net.sockets.endpoint(asCount(socket), "local"))),
  },
  "net-peer": {
    syntax: ["(net-peer int-socket)"],
    summary: "Gives the address and port of the other end of a socket.",
    run: networked(([socket], net) => addressAndPort(net.sockets.endpoint(asCount(socket), "peer"))),
  },
  "net-peek": {
    syntax: ["(net-peek int-socket)"],
    summary: "Gives the number of bytes that wait to be received.",
    run: networked(([socket], net) => net.sockets.available(asCount(socket))),
  },
  "net-select": {
    syntax: [
      "(net-select int-socket str-mode int-micro-seconds)",
      "(net-select list-sockets str-mode int-micro-seconds)",
    ],
    summary: "Waits until a socket, or some of a list, can be read or written or has an exception.",
    run: networked(select),
  },
};

function modeLetter(mode: Argument, known: string): string | undefined {
  if (mode === undefined) return undefined;
  const letter = asString(mode)[0]?.toLowerCase();
  if (letter === undefined || !known.includes(letter)) throw new LispError("invalid option");
  return letter;
}

function bindDatagrams(net: Net, at: Endpoint, mode: string): number {
  return net.open(at.family, mode === "d" ? "divert" : "datagram", (handle) => {
    net.sockets.bind(handle, mode === "m" ? net.endpoint("", at.port) : at);
    if (mode === "m") net.sockets.joinGroup(handle, at);
  });
}

/** Without a host, each `net-send-to` names its own. */
function aimDatagrams(net: Net, host: string, port: number, mode: string, hops: number): number {
  return net.open(net.version, "datagram", (handle) => {
    if (mode === "b") net.sockets.allowBroadcast(handle);
    if (mode === "m") net.sockets.setMulticastHops(handle, net.version, hops);
    if (host !== "") net.sockets.connect(handle, net.endpoint(host, port), CONNECT_TIMEOUT);
  });
}

function addressAndPort({ address, port }: Endpoint): List {
  return new List([address, port]);
}

function select([sockets, mode, time]: Value[], net: Net): Value {
  const many = required(sockets) instanceof List;
  if (!many && !isNumber(sockets)) throw argumentError("list or number expected", sockets);
  const handles = sockets instanceof List ? sockets.items.map(asCount) : [asCount(sockets)];
  const [letter, microseconds] = [asString(mode)[0], asCount(time)];
  const event = EVENTS.find((name) => name[0] === letter);
  if (!event) throw argumentError("invalid parameter", mode);
  if (handles.some((handle) => handle < 0)) throw new NetFailure("Select failed");
  const interests = handles.map((handle) => ({ handle, event }));
  const ready = handles.length === 0 ? [] : net.select(interests, microseconds < 0 ? Infinity : microseconds / 1000);
  return many ? new List(ready.map(({ handle }) => handle)) : truth(ready.length > 0);
}
