// Blocking TCP and TLS without koffi: a worker thread holds Node's sockets, and this thread waits for its messages.
//
// It carries bytes and knows no HTTP. Node's own client would hide the header's exact text, which `get-url` gives,
// and rejects the status lines of newLISP's own server.
import type { Socket } from "node:net";
import type { MessagePort, Worker } from "node:worker_threads";
import { NetFailure, type Exchange, type NetErrorText, type Route } from "../../network.js";

interface Order {
  route: Route;
  request: string;
  replies: MessagePort;
  /** Counts the replies, to be waited on. */
  posted: Int32Array;
}

/** Bytes, none at the end, or a failure. */
type Reply = string | { text: NetErrorText; detail?: string };

export class SocketWorker {
  private readonly threads = process.getBuiltinModule("node:worker_threads");
  // Unless the worker's streams are its own, Node opens ours for it, and leaves them in non-blocking mode.
  private readonly worker: Worker = new this.threads.Worker(`(${String(carry)})()`, {
    eval: true,
    execArgv: [],
    stdout: true,
    stderr: true,
  });

  constructor() {
    this.worker.unref();
  }

  exchange(route: Route, request: string): Exchange {
    const { port1: replies, port2 } = new this.threads.MessageChannel();
    const posted = new Int32Array(new SharedArrayBuffer(4));
    this.worker.postMessage({ route, request, replies: port2, posted } satisfies Order, [port2]);
    let taken = 0;
    return {
      next: (timeout) => {
        Atomics.wait(posted, 0, taken, timeout);
        if (Atomics.load(posted, 0) === taken) return undefined;
        taken++;
        const reply = this.threads.receiveMessageOnPort(replies)!.message as Reply;
        if (typeof reply !== "string") throw new NetFailure(reply.text, reply.detail);
        return reply;
      },
      close: () => replies.close(),
    };
  }
}

/** The worker's whole program. It is sent as text, so it can use nothing outside itself. */
function carry(): void {
  const CONNECT_TIMEOUT = 10_000;
  const net = process.getBuiltinModule("node:net");

  function deliver({ route, request, replies, posted }: Order): void {
    let stage: "connecting" | "securing" | "talking" = "connecting";
    const reply = (message: Reply): void => {
      replies.postMessage(message);
      Atomics.add(posted, 0, 1);
      Atomics.notify(posted, 0);
    };
    const fail = ({ syscall, message, reason = message }: NodeJS.ErrnoException & { reason?: string }): void => {
      if (stage === "talking") reply("");
      else if (stage === "securing") reply({ text: "Connection failed", detail: reason });
      else reply({ text: syscall === "getaddrinfo" ? "DNS resolution failed" : "Connection failed" });
    };
    const talk = (socket: Socket): void => {
      stage = "talking";
      clearTimeout(timer);
      socket.on("data", (bytes: Buffer) => reply(bytes.toString("latin1"))).write(request, "latin1");
      socket.on("end", () => reply(""));
    };
    const secure = (socket: Socket): void => {
      stage = "securing";
      const names = net.isIP(route.host) ? { host: route.host } : { servername: route.host };
      const secured = process.getBuiltinModule("node:tls").connect({ socket, ...names }, () => talk(secured));
      secured.on("error", fail);
    };
    const tunnel = (socket: Socket, opening: string): void => {
      let answer = "";
      const listen = (bytes: Buffer): void => {
        if (!(answer += bytes.toString("latin1")).includes("\r\n\r\n")) return;
        socket.off("data", listen);
        if (/^HTTP\/\S+ +2/.test(answer)) secure(socket);
        else reply({ text: "Connection failed", detail: `the proxy answered ${answer.split("\r", 1)[0]}` });
      };
      socket.on("data", listen).write(opening, "latin1");
    };
    const { host, port } = route.tunnel ?? route;
    const timer = setTimeout(() => reply({ text: "Operation timed out" }), CONNECT_TIMEOUT);
    const plain = net.connect({ host, port }, () => {
      if (route.tunnel) tunnel(plain, route.tunnel.request);
      else (route.secure ? secure : talk)(plain);
    });
    plain.on("error", fail);
    // A port tells of its closing only while it has a listener for messages.
    replies.on("message", () => {}).on("close", () => plain.destroy());
  }

  process.getBuiltinModule("node:worker_threads").parentPort!.on("message", deliver);
}
