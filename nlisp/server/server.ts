// -p and -d: sessions and HTTP requests over a socket.
import { Runtime } from "../../interpreter/builtins/core/introspection.js";
import { Devices } from "../../interpreter/builtins/io/devices.js";
import { localEndpoint, Net } from "../../interpreter/builtins/network/state.js";
import { Exit, LispError } from "../../interpreter/errors.js";
import { NetFailure, type Endpoint } from "../../interpreter/hosts/network.js";
import { errnoText } from "../../interpreter/hosts/errno.js";
import type { Interpreter } from "../../interpreter/interpreter.js";
import { FAILURE_STATUS, leadingNumber, version, type Startup } from "../flags.js";
import { Log } from "../log.js";
import { END_OF_INPUT_STATUS, recover, Restart, runSession } from "../session.js";
import { unlessBroken, type Client } from "./client.js";
import { PendingConnections } from "./pending-connections.js";
import { WebService } from "./service.js";
import { Site } from "./site.js";

const MAX_PORT = 65_535;
/** How long an HTTP client may stall, unless -t says otherwise. A person at a prompt may take any time. */
const HTTP_IDLE_TIMEOUT_MS = 10_000;

export class Server {
  private readonly lisp: Interpreter;
  private readonly net: Net;
  private readonly site: Site;
  private readonly prompts: boolean;
  private greeted = false;

  constructor(private readonly startup: Startup) {
    this.lisp = startup.lisp;
    this.net = this.lisp.extension(Net);
    this.site = new Site(this.lisp);
    this.prompts = !startup.http && (startup.prompts ?? true);
  }

  /** `place` is a port or a path. Gives the exit status. */
  run(place: string): number {
    const { lisp, startup } = this;
    try {
      const options = { idleTimeoutMs: startup.timeout ?? Infinity, serverSpeaksFirst: this.prompts };
      const pending = new PendingConnections(this.net, this.listen(place), options);
      try {
        if (startup.daemon) for (;;) this.serveAndRecover(this.nextClient(pending));
        this.serve(this.nextClient(pending));
        return END_OF_INPUT_STATUS;
      } finally {
        pending.close();
      }
    } catch (thrown) {
      if (!(thrown instanceof NetFailure)) return (recover(lisp, thrown), FAILURE_STATUS);
      const reason = thrown.detail ?? errnoText(lisp.host.files.errno, lisp.host.system.errorNumbers);
      lisp.host.terminal.writeError(`newLISP server setup on ${place} failed: ${reason}\n`);
      return 1;
    }
  }

  private listen(place: string): number {
    const { sockets } = this.net;
    const at = /^\d+( |$)/.test(place) ? this.endpoint(leadingNumber(place)) : localEndpoint(place);
    // It is none of `net-sessions`, so that a program which closes all of those leaves it open.
    const listener = sockets.open(at.family, "stream");
    sockets.bind(listener, at);
    sockets.listen(listener);
    sockets.hideFromChildren(listener);
    sockets.setBlocking(listener, false);
    const name = at.family === "local" ? place : sockets.endpoint(listener, "local").port;
    this.lisp.extension(Log).note(`newLISP v.10705 listening on ${name}`);
    return listener;
  }

  private endpoint(port: number): Endpoint {
    const { names, version: usual } = this.net;
    const { address: host = usual === 6 ? "::1" : "127.0.0.1" } = this.startup;
    const family = host.includes(":") ? 6 : /^[\d.]+$/.test(host) ? 4 : usual;
    if (port > MAX_PORT) throw new NetFailure("Cannot bind socket", `the highest port is ${MAX_PORT}`);
    const address = host && unlessBroken(() => names.resolve(host, family));
    if (!address) throw new NetFailure("DNS resolution failed", `--listen "${host}" names no address`);
    return { family, address, port };
  }

  /** Timers and signal handlers run meanwhile, and may fail. */
  private nextClient(pending: PendingConnections): Client {
    for (;;) {
      try {
        return pending.next();
      } catch (thrown) {
        if (!(thrown instanceof LispError)) throw thrown;
        recover(this.lisp, thrown);
      }
    }
  }

  /** Whatever ends the session, `exit` included, the daemon goes on with its variables as they are. */
  private serveAndRecover(client: Client): void {
    const { lisp } = this;
    try {
      this.serve(client);
    } catch (thrown) {
      if (thrown instanceof Restart) throw thrown;
      if (!(thrown instanceof Exit)) lisp.host.terminal.writeError(`nlisp: a session failed: ${String(thrown)}\n`);
    }
    lisp.context = lisp.main;
    lisp.extension(Devices).current = 0;
    lisp.extension(Runtime).silent = false;
  }

  private serve(client: Client): void {
    const { lisp, net, startup } = this;
    const service = new WebService(this.site, client, startup.http, (isHttp) => {
      client.renewAllowance();
      if (isHttp) client.idleTimeoutMs = startup.timeout ?? HTTP_IDLE_TIMEOUT_MS;
    });
    try {
      const peer = unlessBroken(() => net.sockets.endpoint(net.adopt(client.handle), "peer").address) ?? "";
      lisp.host.system.setEnvironment("REMOTE_ADDR", peer);
      lisp.extension(Log).note(`Connected to ${peer} on ${new Date().toISOString()}`);
      if (this.prompts && !this.greeted) client.write(`${version(lisp)}.\n\n`);
      this.greeted = true;
      runSession(lisp, client, this.prompts, service);
    } finally {
      client.close();
    }
  }
}
