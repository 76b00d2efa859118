// Sending and receiving.
import type { Builtins } from "../../builtin.js";
import { LispError, Refusal } from "../../errors.js";
import type { Call } from "../../evaluator/call.js";
import type { Code } from "../../evaluator/code.js";
import { NetFailure } from "../../hosts/network.js";
import { List } from "../../sequences.js";
import { DynamicSymbol, Sym } from "../../symbols.js";
import { asCount, asString, optional } from "../../unpack.js";
import { isTrue } from "../../values.js";
import { Net, networked } from "./state.js";

/** How far to look ahead for the string that ends a `net-receive`. */
const PREVIEW_SIZE = 4096;

export const transfers: Builtins = {
  "net-send": {
    syntax: ["(net-send int-socket str-buffer [int-num-bytes])"],
    summary: "Sends a string, or its first bytes, and gives their number.",
    run: networked(([socket, buffer, count], net) => {
      const [handle, bytes, size] = [asCount(socket), asString(buffer), optional(count, asCount, -1)];
      return net.closingOnFailure(handle, () => net.sendAll(handle, size < 0 ? bytes : bytes.slice(0, size)));
    }),
  },
  "net-send-to": {
    syntax: ["(net-send-to str-remotehost int-remoteport str-buffer int-socket)"],
    summary: "Sends a datagram through an open socket, and gives its size.",
    run: networked(([host, port, buffer, socket], net) => {
      const [name, number, bytes, handle] = [asString(host), asCount(port), asString(buffer), asCount(socket)];
      return net.sendAll(handle, bytes, name === "" ? undefined : net.endpoint(name, number));
    }),
  },
  "net-send-udp": {
    syntax: ["(net-send-udp str-remotehost int-remoteport str-buffer [bool])"],
    summary: "Sends one datagram, and gives its size. True allows a broadcast.",
    run: networked(([host, port, buffer, broadcast], net) => {
      const [name, number, bytes] = [asString(host), asCount(port), asString(buffer)];
      return net.briefly(net.version, "datagram", (handle) => {
        if (isTrue(broadcast)) net.sockets.allowBroadcast(handle);
        return net.sendAll(handle, bytes, net.endpoint(name, number));
      });
    }),
  },
  "net-receive": {
    syntax: ["(net-receive int-socket sym-buffer int-max-bytes [wait-string])"],
    summary: "Receives what has come, or all up to a string, into a variable, and gives the number of bytes.",
    compile: compileReceive,
  },
  "net-receive-from": {
    syntax: ["(net-receive-from int-socket int-max-size)"],
    summary: "Receives a datagram from an open socket, and gives it with the sender's address and port.",
    run: networked(([socket, size], net) => receiveFrom(net, asCount(socket), asCount(size), Infinity)),
  },
  "net-receive-udp": {
    syntax: ["(net-receive-udp int-port int-maxsize [int-microsec [str-addr-if]])"],
    summary: "Waits on a port for one datagram, and gives it with the sender's address and port.",
    run: networked(([port, size, time, host], net) => {
      const [number, limit, microseconds] = [asCount(port), asCount(size), optional(time, asCount, 0)];
      const at = net.endpoint(optional(host, asString, ""), number);
      return net.briefly(at.family, "datagram", (handle) => {
        net.sockets.bind(handle, at);
        return receiveFrom(net, handle, limit, microseconds > 0 ? microseconds / 1000 : Infinity);
      });
    }),
  },
};

function receiveFrom(net: Net, handle: number, limit: number, timeout: number): List {
  if (!net.awaitInput(handle, timeout)) throw new NetFailure("Operation timed out");
  const { bytes, from } = net.closingOnFailure(handle, () => net.sockets.receive(handle, limit));
  const { address, port } = from ?? net.sockets.endpoint(handle, "peer");
  return new List([bytes, address, port]);
}

function compileReceive(call: Call): Code {
  const [findHandle, findBuffer, findSize] = [call.unpack(0, asCount), call.contentsPlace(1), call.unpack(2, asCount)];
  const findEnding = call.unpack(3, (value) => optional(value, asString, ""));
  const [, written = null] = call.args;
  const net = call.lisp.extension(Net);
  return () => {
    const handle = findHandle();
    const buffer = written instanceof Sym || written instanceof DynamicSymbol ? findBuffer() : undefined;
    if (!(buffer instanceof Sym)) throw new LispError("symbol expected", call.lisp.evaluate(written));
    buffer.requireUnprotected();
    const [limit, ending] = [findSize(), findEnding()];
    try {
      const bytes = net.attempt(() => net.closingOnFailure(handle, () => receive(net, handle, limit, ending)));
      if (bytes instanceof NetFailure) return null;
      buffer.set(bytes);
      return bytes.length;
    } catch (error) {
      // Only for a function is a refusal turned into nil by its caller.
      if (error instanceof Refusal) return null;
      throw error;
    }
  };
}

function receive(net: Net, handle: number, limit: number, ending: string): string {
  if (ending !== "") return receiveThrough(net, handle, limit, ending);
  net.awaitInput(handle);
  const { bytes } = net.sockets.receive(handle, limit);
  if (bytes === "") throw new NetFailure("Connection closed");
  return bytes;
}

/** Takes nothing beyond `ending`, so that `net-peek` and `read-line` find the rest. */
function receiveThrough(net: Net, handle: number, limit: number, ending: string): string {
  let [bytes, tail] = ["", ""];
  while (bytes.length < limit) {
    net.awaitInput(handle);
    const ahead = net.sockets.preview(handle, Math.min(limit - bytes.length, PREVIEW_SIZE));
    if (ahead === "") break;
    const found = (tail + ahead).indexOf(ending);
    bytes += net.sockets.receive(handle, found < 0 ? ahead.length : found + ending.length - tail.length).bytes;
    if (found >= 0) return bytes;
    tail = (tail + ahead).slice(-ending.length);
  }
  throw new NetFailure("Connection closed");
}
