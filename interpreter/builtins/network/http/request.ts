// From a URL to the bytes of a request, and the way that they go.
import { NetFailure, type Route, type ServerAddress } from "../../../hosts/network.js";
import type { System } from "../../../hosts/system.js";

export interface OutgoingRequest {
  method: "GET" | "HEAD" | "PUT" | "POST" | "DELETE";
  url: string;
  /** Lines that take the place of the usual ones. */
  header?: string;
  body?: { content: string; type: string };
  /** Asks a newLISP server to add to the file. */
  appends?: boolean;
}

interface Url extends ServerAddress {
  secure: boolean;
  /** The host and port, as they were written. */
  authority: string;
  /** `name:password` */
  user: string | undefined;
  path: string;
}

const URL_PARTS =
  /^http(s?):\/\/(?:([^/?#@]*)@)?((\[[\da-f:.]+\]|[^\0- :/?#[\]@]*)(?::(\d{0,5}))?)([/?][^#]*)?(?:#|$)/i;
const MAX_PORT = 65_535;

export function isWebUrl(name: string): boolean {
  return /^https?:\/\//i.test(name);
}

function parseUrl(text: string): Url {
  const [, s, user, authority = "", host, port, path = ""] = URL_PARTS.exec(text) ?? [];
  if (host === undefined || Number(port) > MAX_PORT) throw new NetFailure("HTTP bad formed URL");
  if (host === "") throw new NetFailure("DNS resolution failed");
  return {
    secure: s !== "",
    host: host.replace(/^\[|\]$/g, ""),
    port: port ? Number(port) : s ? 443 : 80,
    authority,
    user,
    path: percentEncode(path.startsWith("/") ? path : `/${path}`),
  };
}

/** Of the bytes that have no place in a request's first line. */
function percentEncode(text: string): string {
  return text.replace(/[^!-~]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`);
}

export function percentDecode(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_, digits: string) => String.fromCharCode(parseInt(digits, 16)));
}

export function prepare(request: OutgoingRequest, system: System): { route: Route; bytes: string } {
  const url = parseUrl(request.url);
  const { host, port, secure, authority, path } = url;
  const proxy = proxyFor(url, system);
  const message = (target: string, extra: string = ""): string =>
    `${request.method} ${target} HTTP/1.1\r\n${headerOf(request, url)}${extra}\r\n${request.body?.content ?? ""}`;
  if (!proxy) return { route: { host, port, secure }, bytes: message(path) };
  const [via, permit] = [{ host: proxy.host, port: proxy.port }, credentials("Proxy-Authorization", proxy)];
  if (!secure) return { route: { ...via, secure: proxy.secure }, bytes: message(`http://${authority}${path}`, permit) };
  const target = `${authority.replace(/:\d*$/, "")}:${port}`;
  const tunnel = { ...via, request: `CONNECT ${target} HTTP/1.1\r\nHost: ${target}\r\n${permit}\r\n` };
  return { route: { host, port, secure, tunnel }, bytes: message(path) };
}

function headerOf({ header, body, appends }: OutgoingRequest, url: Url): string {
  if (body && /[\r\n]/.test(body.type)) throw new NetFailure("HTTP error in header");
  const own = header ? `${header.trimEnd()}\r\n` : "User-Agent: newLISP v10705\r\n";
  const lines = [`Host: ${url.authority}\r\n`, credentials("Authorization", url), own, "Connection: close\r\n"];
  if (appends) lines.push("Pragma: append\r\n");
  if (body && !/^content-type:/im.test(own)) lines.push(`Content-type: ${body.type}\r\n`);
  if (body) lines.push(`Content-length: ${body.content.length}\r\n`);
  return lines.join("");
}

function credentials(field: string, { user }: Url): string {
  return user === undefined ? "" : `${field}: Basic ${btoa(percentDecode(user))}\r\n`;
}

function proxyFor({ secure, host }: Url, system: System): Url | undefined {
  const proxy = system.variable(secure ? "HTTPS_PROXY" : "HTTP_PROXY");
  const exempt = (system.variable("NO_PROXY") ?? "").split(",").map((name) => name.trim().replace(/^\./, ""));
  if (!proxy || exempt.some((name) => name === "*" || `.${host}`.endsWith(`.${name}`))) return undefined;
  return parseUrl(isWebUrl(proxy) ? proxy : `http://${proxy}`);
}

/** The request that a redirection asks for. Credentials go to no other server than the one that they were meant for. */
export function redirected(request: OutgoingRequest, status: number, location: string): OutgoingRequest {
  const target = percentEncode(location);
  if (!URL.canParse(target, request.url)) throw new NetFailure("HTTP bad formed URL");
  const url = new URL(target, request.url);
  const next = { ...request, url: url.href };
  if (next.header && url.origin !== new URL(request.url).origin) {
    next.header = next.header.replace(/^(authorization|cookie):.*(\r?\n|$)/gim, "");
  }
  if (status !== 303 || request.method === "HEAD") return next;
  delete next.body;
  return { ...next, method: "GET" };
}
