// What the protocol allows before `initialize` and after `shutdown`. The library does not keep track of either.
import { ErrorCodes, Message, type ResponseMessage } from "vscode-languageserver/node.js";

const REFUSALS = {
  starting: { code: ErrorCodes.ServerNotInitialized, message: "the first request must be initialize" },
  running: { code: ErrorCodes.InvalidRequest, message: "the server is initialized already" },
  "shut down": { code: ErrorCodes.InvalidRequest, message: "the server has been shut down" },
};

export class Lifecycle {
  private state: keyof typeof REFUSALS = "starting";

  constructor(private readonly respond: (response: ResponseMessage) => void) {}

  get exitCode(): number {
    return this.state === "shut down" ? 0 : 1;
  }

  /** Whether the message is to be handled. A request that is not gets its error, and a notification is dropped. */
  admits(message: Message): boolean {
    if (Message.isNotification(message)) return this.state === "running" || message.method === "exit";
    if (!Message.isRequest(message)) return true;
    const { id, method } = message;
    if (this.state !== (method === "initialize" ? "starting" : "running")) {
      this.respond({ jsonrpc: "2.0", id, error: REFUSALS[this.state] });
      return false;
    }
    this.state = method === "shutdown" ? "shut down" : "running";
    return true;
  }
}
