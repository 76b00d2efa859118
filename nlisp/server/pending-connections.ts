// Where clients wait until they have said what they want. The server has one thread, and serves one at a time, so a
// client that connects and stalls, as browsers do on purpose, must not get its turn.
import type { Net } from "../../interpreter/builtins/network/state.js";
import { Client, unlessBroken } from "./client.js";
import { isHttpRequest, MAX_HEAD_SIZE } from "./request.js";

/** One more evicts the client that has waited longest. */
const CAPACITY = 64;

export interface PendingOptions {
  /** The milliseconds that a client may be silent. */
  idleTimeoutMs: number;
  /** A client that waits for a prompt says nothing before its turn. */
  serverSpeaksFirst: boolean;
}

export class PendingConnections {
  /** In the order of arrival, each with the time that it has left. */
  private readonly waiting = new Map<Client, () => number>();

  constructor(
    private readonly net: Net,
    private readonly listener: number,
    private readonly options: PendingOptions,
  ) {}

  next(): Client {
    const { net, waiting } = this;
    for (;;) {
      const interests = [...waiting.keys(), undefined].map(
        (client) => ({ client, handle: client?.handle ?? this.listener, event: "read" }) as const,
      );
      const timeout = Math.min(...[...waiting.values()].map((timeLeft) => timeLeft()));
      for (const { client } of net.select(interests, timeout)) {
        const ready = client ? this.readFrom(client) : this.accept();
        if (ready) return ready;
      }
      for (const [client, timeLeft] of waiting) if (timeLeft() === 0) this.evict(client);
    }
  }

  close(): void {
    for (const client of this.waiting.keys()) this.evict(client);
    this.net.close(this.listener);
  }

  private accept(): Client | undefined {
    const { net, waiting, options } = this;
    const handle = unlessBroken(() => net.sockets.accept(this.listener));
    if (handle === undefined) return undefined;
    net.sockets.hideFromChildren(handle);
    net.sockets.setBlocking(handle, false);
    const client = new Client(net, handle, options.idleTimeoutMs);
    if (options.serverSpeaksFirst) return client;
    if (waiting.size === CAPACITY) this.evict([...waiting.keys()][0]!);
    waiting.set(client, net.countDown(options.idleTimeoutMs));
    return undefined;
  }

  private readFrom(client: Client): Client | undefined {
    const bytes = client.receive();
    client.early += bytes;
    this.waiting.set(client, this.net.countDown(this.options.idleTimeoutMs));
    if (bytes !== "" && !isComplete(client.early)) return undefined;
    this.waiting.delete(client);
    return client;
  }

  private evict(client: Client): void {
    this.waiting.delete(client);
    this.net.close(client.handle);
  }
}

/** Whether a command or the head of a request is there, or more than is kept here. */
function isComplete(text: string): boolean {
  if (text.length > MAX_HEAD_SIZE) return true;
  if (text.startsWith("[cmd]")) return text.includes("\n[/cmd]");
  return isHttpRequest(text) ? /\n\r?\n/.test(text) : text.includes("\n");
}
