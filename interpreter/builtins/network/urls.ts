// The HTTP built-ins.
import type { Builtins } from "../../builtin.js";
import { NetFailure } from "../../hosts/network.js";
import type { Interpreter } from "../../interpreter.js";
import { asString, optional } from "../../unpack.js";
import type { Value } from "../../values.js";
import { Handlers } from "../core/events.js";
import { putRequest, textOf, Transfer, TRANSFER_EVENT } from "./http/client.js";
import type { OutgoingRequest } from "./http/request.js";
import { Net } from "./state.js";

const FILE_URL = /^file:\/\//i;

export const urls: Builtins = {
  "get-url": {
    syntax: ["(get-url str-url [str-option] [int-timeout [str-header]])"],
    summary: "Fetches a page, its header or both. A failure gives a text that starts with ERR:.",
    run: ([url, ...options], lisp) => perform(lisp, { method: "GET", url: asString(url) }, options),
  },
  "put-url": {
    syntax: ["(put-url str-url str-content [str-option] [int-timeout [str-header]])"],
    summary: "Stores a string at a URL, and gives the server's answer.",
    run: ([url, content, ...options], lisp) => perform(lisp, putRequest(asString(url), asString(content)), options),
  },
  "post-url": {
    syntax: ["(post-url str-url str-content [str-content-type [str-option] [int-timeout [str-header]]])"],
    summary: "Posts a form or other content to a URL, and gives the server's answer.",
    run([target, data, kind, ...options], lisp) {
      const [url, content] = [asString(target), asString(data)];
      const type = optional(kind, asString, "application/x-www-form-urlencoded");
      return perform(lisp, { method: "POST", url, body: { content, type } }, options);
    },
  },
  "delete-url": {
    syntax: ["(delete-url str-url [str-option] [int-timeout [str-header]])"],
    summary: "Deletes what is at a URL, and gives the server's answer.",
    run: ([url, ...options], lisp) => perform(lisp, { method: "DELETE", url: asString(url) }, options),
  },
  "xfer-event": {
    syntax: ["(xfer-event sym-event-handler|func-event-handler)", "(xfer-event nil)"],
    summary: "Sets the function that is told the size of each block that HTTP sends or receives.",
    run: ([handler], lisp) => lisp.extension(Handlers).install(TRANSFER_EVENT, handler),
  },
};

function perform(lisp: Interpreter, request: OutgoingRequest, options: Value[]): Value {
  const outcome =
    FILE_URL.test(request.url) && request.method !== "POST"
      ? lisp.extension(Net).attempt(() => performOnFile(lisp, request))
      : new Transfer(lisp, options).value(request);
  return outcome instanceof NetFailure ? textOf(outcome) : outcome;
}

function performOnFile({ host }: Interpreter, { method, url, body }: OutgoingRequest): string {
  const path = url.replace(FILE_URL, "");
  const content = method === "GET" ? host.files.readFile(path) : undefined;
  if (content !== undefined) return content;
  if (body && host.fileWriter().writeFile(path, body.content)) return `${body.content.length} bytes written`;
  if (method === "DELETE" && host.fileWriter().delete(path)) return "file deleted";
  throw new NetFailure("HTTP file operation failed");
}
