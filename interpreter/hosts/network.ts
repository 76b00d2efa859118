// What a host offers of the network. Whatever fails throws a NetFailure. Times are milliseconds, and may be Infinity.

/** In the order of newLISP's numbers, and in its words. */
export const NET_ERRORS = [
  "No error",
  "Cannot open socket",
  "DNS resolution failed",
  "Not a valid service",
  "Connection failed",
  "Accept failed",
  "Connection closed",
  "Connection broken",
  "Socket recv failed",
  "Socket send failed",
  "Cannot bind socket",
  "Too many sockets",
  "Listen failed",
  "Badly formed IP",
  "Select failed",
  "Peek failed",
  "Not a valid socket",
  "Cannot block or unblock socket",
  "Operation timed out",
  "HTTP bad formed URL",
  "HTTP file operation failed",
  "HTTP transfer failed",
  "HTTP invalid response from server",
  "HTTP no response from server",
  "HTTP not content",
  "HTTP error in header",
  "HTTP error in chunked format",
] as const;

export type NetErrorText = (typeof NET_ERRORS)[number];

/** What `net-error` reports. */
export class NetFailure {
  constructor(
    readonly text: NetErrorText,
    /** What the number cannot say, such as why a certificate was not accepted. */
    readonly detail?: string,
  ) {}

  get number(): number {
    return NET_ERRORS.indexOf(this.text);
  }
}

export type IpVersion = 4 | 6;
export type Family = IpVersion | "local";

/** The address is in numbers, or the path of a Unix socket. */
export interface Endpoint {
  family: Family;
  address: string;
  port: number;
}

export type SocketKind = "stream" | "datagram" | "icmp" | "raw" | "divert";

export interface Interest {
  handle: number;
  event: "read" | "write" | "exception";
}

export interface Received {
  /** Empty at the end of a stream. */
  bytes: string;
  from: Endpoint | undefined;
}

/** Blocking sockets. A handle is the system's descriptor. */
export interface Sockets {
  open(family: Family, kind: SocketKind): number;
  isSocket(handle: number): boolean;
  /** Takes the place of a Unix socket that is left from an earlier run. */
  bind(handle: number, to: Endpoint): void;
  listen(handle: number): void;
  accept(handle: number): number;
  connect(handle: number, to: Endpoint, timeout: number): void;
  /** Gives how many bytes went, which may be fewer than all. */
  send(handle: number, bytes: string, to?: Endpoint): number;
  receive(handle: number, limit: number): Received;
  /** What `receive` would give, which stays there for it. */
  preview(handle: number, limit: number): string;
  /** How many bytes can be read at once. */
  available(handle: number): number;
  /** Waits for any of them, and gives those that are ready or broken. A signal may end the wait early. */
  ready<Wanted extends Interest>(interests: readonly Wanted[], timeout: number): Wanted[];
  endpoint(handle: number, end: "local" | "peer"): Endpoint;
  /** Ends the connection, even if another process shares the socket. */
  shutDown(handle: number, direction: "sending" | "both"): void;
  /** Afterwards, `send` gives 0 where it would have waited. */
  setBlocking(handle: number, blocking: boolean): void;
  hideFromChildren(handle: number): void;
  allowBroadcast(handle: number): void;
  setMulticastHops(handle: number, family: Family, hops: number): void;
  joinGroup(handle: number, group: Endpoint): void;
}

export interface NameService {
  /** The address of a host, in numbers. */
  resolve(host: string, version: IpVersion): string;
  nameOf(endpoint: Endpoint): string;
  portOf(service: string, protocol: string): number;
  serviceAt(port: number, protocol: string): string;
}

export interface ServerAddress {
  host: string;
  port: number;
}

export interface Route extends ServerAddress {
  secure: boolean;
  /** A proxy to reach a secure server through, and the request that asks it for the way. */
  tunnel?: ServerAddress & { request: string };
}

/** The answer to one request. */
export interface Exchange {
  /** The next bytes: none at the end, and undefined if the time passes first. */
  next(timeout: number): string | undefined;
  close(): void;
}

export interface Network {
  /** These two need koffi. */
  readonly sockets: Sockets;
  readonly names: NameService;
  /** Sends a request over TCP or TLS. */
  exchange(route: Route, request: string): Exchange;
}
