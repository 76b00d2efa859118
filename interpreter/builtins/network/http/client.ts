// Carries out an HTTP request, and makes a value of the response.
import { LispError } from "../../../errors.js";
import { NetFailure } from "../../../hosts/network.js";
import type { Interpreter } from "../../../interpreter.js";
import { List } from "../../../sequences.js";
import { asCount, asString } from "../../../unpack.js";
import { isNil, isNumber, type Value } from "../../../values.js";
import { Handlers } from "../../core/events.js";
import { Net } from "../state.js";
import { prepare, redirected, type OutgoingRequest } from "./request.js";
import { fieldOf, ResponseReader, type Head } from "./response.js";

export const TRANSFER_EVENT = "$transfer-event";
const REDIRECTIONS = [301, 302, 303, 307, 308];
const MAX_REDIRECTIONS = 20;
const NO_CONTENT = 204;
const NOT_MODIFIED = 304;

export interface Response extends Head {
  body: string;
}

/** What the arguments `[str-option] [int-timeout [str-header]]` say. */
interface Options {
  /** Any of header, list, raw and debug. */
  words: string;
  timeout: number;
  header: string;
}

function optionsOf(args: readonly Value[]): Options {
  const [words, timeout = 0, header] = typeof args[0] === "string" ? args : ["", ...args.slice(isNil(args[0]) ? 1 : 0)];
  if (!isNumber(timeout)) throw new LispError("number or string expected", timeout);
  return {
    words: asString(words).toLowerCase(),
    timeout: asCount(timeout) > 0 ? asCount(timeout) : Infinity,
    header: header === undefined ? "" : asString(header),
  };
}

export class Transfer {
  private readonly net: Net;
  private readonly options: Options;
  private readonly timeLeft: () => number;

  constructor(
    private readonly lisp: Interpreter,
    options: readonly Value[],
  ) {
    this.net = lisp.extension(Net);
    this.options = optionsOf(options);
    this.timeLeft = this.net.countDown(this.options.timeout);
  }

  /** What the options ask for of the response. A failure is noted for `net-error`. */
  value(request: OutgoingRequest): Value | NetFailure {
    const response = this.response(request);
    if (response instanceof NetFailure) return response;
    const { header, body, statusLine, status } = response;
    if (this.wants("list")) return new List([header, body, statusLine, status]);
    return this.wants("header") ? header : textOf(response);
  }

  response(request: OutgoingRequest): Response | NetFailure {
    const method = request.method === "GET" && this.wantsOnlyHeader ? "HEAD" : request.method;
    const url = request.url.replace(/(?<![\0- ])[\0- ]+$/, "");
    return this.net.attempt(() => {
      const response = this.follow({ ...request, method, url, header: this.options.header }, MAX_REDIRECTIONS);
      if (response.status === NO_CONTENT && !this.wantsOnlyHeader) throw new NetFailure("HTTP not content");
      return response;
    });
  }

  private follow(request: OutgoingRequest, allowed: number): Response {
    const { route, bytes } = prepare(request, this.lisp.host.system);
    const exchange = this.lisp.host.network().exchange(route, bytes);
    let next: OutgoingRequest;
    try {
      const reader = new ResponseReader(this.untilEnd((slice) => exchange.next(slice)));
      if (this.wants("debug")) this.lisp.print(`${bytes}\n`);
      const head = reader.readHead();
      if (this.wants("debug")) this.lisp.print(`${head.statusLine}\n`);
      if (request.body) this.progress(request.body.content.length);
      const location = REDIRECTIONS.includes(head.status) && !this.wants("raw") && fieldOf(head.header, "location");
      const empty = request.method === "HEAD" || head.status === NO_CONTENT || head.status === NOT_MODIFIED;
      if (!location) return { ...head, body: empty ? "" : reader.readBody(head, (count) => this.progress(count)) };
      next = redirected(request, head.status, location);
    } finally {
      exchange.close();
    }
    if (allowed === 0) throw new NetFailure("HTTP invalid response from server", "too many redirections");
    return this.follow(next, allowed - 1);
  }

  /** Waits for each piece within the time left, and never again after the last. */
  private untilEnd(wait: (slice: number) => string | undefined): () => string {
    let last: string | undefined;
    return () => {
      if (last !== "") last = this.timeLeft() > 0 ? this.net.waitInSlices(this.timeLeft(), wait) : undefined;
      if (last === undefined) throw new NetFailure("Operation timed out");
      return last;
    };
  }

  private get wantsOnlyHeader(): boolean {
    return this.wants("header") && !this.wants("list");
  }

  private wants(word: "header" | "list" | "raw" | "debug"): boolean {
    return this.options.words.includes(word);
  }

  private progress(count: number): void {
    const handler = this.lisp.extension(Handlers).get(TRANSFER_EVENT)?.value;
    if (handler) this.lisp.apply(handler, [count]);
  }
}

export function isError({ status }: Response): boolean {
  return status >= 400;
}

export function textOf(outcome: Response | NetFailure): string {
  if (outcome instanceof NetFailure) return `ERR: ${outcome.text}${outcome.detail ? `: ${outcome.detail}` : ""}`;
  return isError(outcome) ? `ERR: ${outcome.statusLine}${outcome.body}` : outcome.body;
}

export function putRequest(url: string, content: string): OutgoingRequest {
  return { method: "PUT", url, body: { content, type: "text/html" } };
}
