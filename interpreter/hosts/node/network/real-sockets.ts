// Sockets through the C library, since Node's own need its event loop, and newLISP's calls block.
import { Libc } from "../posix/libc.js";
import { ADDRESS_SIZE, SocketAddresses, familyNumber } from "./addresses.js";
import { C } from "./constants.js";
import { NetFailure } from "../../network.js";
import type { Endpoint, Family, Interest, NetErrorText, Received, SocketKind, Sockets } from "../../network.js";

const BACKLOG = 128;
/** The most that one call receives, however much is asked for. */
const LARGEST_RECEIVE = 2 ** 20;
const LONGEST_POLL = 2 ** 31 - 1;
const EVENTS = { read: C.POLLIN, write: C.POLLOUT, exception: C.POLLPRI };

export class RealSockets implements Sockets {
  private readonly addresses = new SocketAddresses();
  private readonly inbox = Buffer.allocUnsafe(LARGEST_RECEIVE);
  private readonly libc = new Libc({
    socket: "int socket(int, int, int)",
    bind: "int bind(int, void *, uint32_t)",
    listen: "int listen(int, int)",
    accept: "int accept(int, void *, void *)",
    connect: "int connect(int, void *, uint32_t)",
    shutdown: "int shutdown(int, int)",
    sendto: "long sendto(int, void *, size_t, int, void *, uint32_t)",
    recvfrom: "long recvfrom(int, void *, size_t, int, void *, void *)",
    poll: "int poll(void *, unsigned long, int)",
    ioctl: "int ioctl(int, unsigned long, ...)",
    local: "int getsockname(int, void *, void *)",
    peer: "int getpeername(int, void *, void *)",
    getsockopt: "int getsockopt(int, int, int, void *, void *)",
    setsockopt: "int setsockopt(int, int, int, void *, uint32_t)",
  });
  private readonly call = this.libc.call;

  /** `system` is told the reason of each failure, for `sys-error`. */
  constructor(private readonly system: { errno: number }) {}

  open(family: Family, kind: SocketKind): number {
    const open = (type: number, protocol: number = 0): number => this.call.socket(familyNumber(family), type, protocol);
    const icmp = family === 6 ? C.IPPROTO_ICMPV6 : C.IPPROTO_ICMP;
    const openers: Record<SocketKind, () => number> = {
      stream: () => open(C.SOCK_STREAM),
      datagram: () => open(C.SOCK_DGRAM),
      raw: () => open(C.SOCK_RAW, C.IPPROTO_RAW),
      divert: () => open(C.SOCK_RAW, C.IPPROTO_DIVERT),
      // Many systems let anyone ping through a datagram socket.
      icmp() {
        const raw = open(C.SOCK_RAW, icmp);
        return raw >= 0 ? raw : open(C.SOCK_DGRAM, icmp);
      },
    };
    const handle = this.checked("Cannot open socket", openers[kind]);
    if (kind === "raw") this.set(handle, C.IPPROTO_IP, C.IP_HDRINCL, Int32Array.of(1));
    return handle;
  }

  isSocket(handle: number): boolean {
    return this.get(handle, C.SO_TYPE) !== undefined;
  }

  bind(handle: number, to: Endpoint): void {
    const struct = this.addresses.encode(to);
    if (to.family === "local") removeSocketFile(to.address);
    else this.set(handle, C.SOL_SOCKET, C.SO_REUSEADDR, Int32Array.of(1));
    this.checked("Cannot bind socket", () => this.call.bind(handle, struct, struct.length));
  }

  listen(handle: number): void {
    this.checked("Listen failed", () => this.call.listen(handle, BACKLOG));
  }

  accept(handle: number): number {
    return this.checked("Accept failed", () => this.call.accept(handle, null, null));
  }

  connect(handle: number, to: Endpoint, timeout: number): void {
    const struct = this.addresses.encode(to);
    this.setBlocking(handle, false);
    if (this.call.connect(handle, struct, struct.length) < 0) {
      if (!this.libc.failedWith("EINPROGRESS")) this.fail("Connection failed");
      const deadline = performance.now() + timeout;
      while (this.ready([{ handle, event: "write" }], deadline - performance.now()).length === 0) {
        if (performance.now() >= deadline) throw new NetFailure("Operation timed out");
      }
      const errno = this.get(handle, C.SO_ERROR);
      if (errno !== 0) this.fail("Connection failed", errno);
    }
    this.setBlocking(handle, true);
  }

  send(handle: number, bytes: string, to?: Endpoint): number {
    const [data, struct] = [Buffer.from(bytes, "latin1"), to ? this.addresses.encode(to) : null];
    return this.checked("Socket send failed", () => {
      const sent = this.call.sendto(handle, data, data.length, 0, struct, struct?.length ?? 0);
      return sent < 0 && this.libc.failedWith("EAGAIN") ? 0 : sent;
    });
  }

  receive(handle: number, limit: number): Received {
    const [struct, size] = [Buffer.allocUnsafe(ADDRESS_SIZE), Uint32Array.of(ADDRESS_SIZE)];
    const bytes = this.take(limit, (room) => this.call.recvfrom(handle, this.inbox, room, 0, struct, size));
    return { bytes, from: size[0] ? this.addresses.decode(struct) : undefined };
  }

  preview(handle: number, limit: number): string {
    return this.take(limit, (room) => this.call.recvfrom(handle, this.inbox, room, C.MSG_PEEK, null, null));
  }

  available(handle: number): number {
    return this.control("Peek failed", handle, C.FIONREAD, 0);
  }

  ready<Wanted extends Interest>(interests: readonly Wanted[], timeout: number): Wanted[] {
    // Each `struct pollfd` is a descriptor, and then 16 bits each of wanted and of found events.
    const polled = Int32Array.from(interests.flatMap(({ handle, event }) => [handle, EVENTS[event]]));
    const status = this.call.poll(polled, interests.length, Math.min(Math.max(Math.ceil(timeout), 0), LONGEST_POLL));
    if (status < 0 && !this.libc.failedWith("EINTR")) this.fail("Select failed");
    return interests.filter(({ event }, index) => {
      const found = polled[index * 2 + 1]! >> 16;
      if (found & C.POLLNVAL) throw new NetFailure("Select failed");
      return event === "exception" ? found & C.POLLPRI : found;
    });
  }

  endpoint(handle: number, end: "local" | "peer"): Endpoint {
    const struct = Buffer.alloc(ADDRESS_SIZE);
    this.checked("Not a valid socket", () => this.call[end](handle, struct, Uint32Array.of(ADDRESS_SIZE)));
    return this.addresses.decode(struct);
  }

  shutDown(handle: number, direction: "sending" | "both"): void {
    this.call.shutdown(handle, direction === "both" ? C.SHUT_RDWR : C.SHUT_WR);
  }

  setBlocking(handle: number, blocking: boolean): void {
    this.control("Cannot block or unblock socket", handle, C.FIONBIO, blocking ? 0 : 1);
  }

  hideFromChildren(handle: number): void {
    this.control("Not a valid socket", handle, C.FIOCLEX, 0);
  }

  allowBroadcast(handle: number): void {
    this.set(handle, C.SOL_SOCKET, C.SO_BROADCAST, Int32Array.of(1));
  }

  setMulticastHops(handle: number, family: Family, hops: number): void {
    if (family === 6) this.set(handle, C.IPPROTO_IPV6, C.IPV6_MULTICAST_HOPS, Int32Array.of(hops));
    else this.set(handle, C.IPPROTO_IP, C.IP_MULTICAST_TTL, Uint8Array.of(hops));
  }

  joinGroup(handle: number, group: Endpoint): void {
    // The zeros leave the choice of an interface to the system.
    const membership = Buffer.concat([this.addresses.numbers(group), Buffer.alloc(4)]);
    if (group.family === 6) this.set(handle, C.IPPROTO_IPV6, C.IPV6_JOIN_GROUP, membership);
    else this.set(handle, C.IPPROTO_IP, C.IP_ADD_MEMBERSHIP, membership);
  }

  private take(limit: number, receive: (room: number) => number): string {
    const count = this.checked("Socket recv failed", () => receive(Math.min(Math.max(limit, 0), LARGEST_RECEIVE)));
    return this.inbox.toString("latin1", 0, count);
  }

  private get(handle: number, option: number): number | undefined {
    const value = new Int32Array(1);
    return this.call.getsockopt(handle, C.SOL_SOCKET, option, value, Uint32Array.of(4)) < 0 ? undefined : value[0];
  }

  private set(handle: number, level: number, option: number, value: ArrayBufferView): void {
    this.checked("Cannot open socket", () => this.call.setsockopt(handle, level, option, value, value.byteLength));
  }

  private control(failure: NetErrorText, handle: number, request: number, argument: number): number {
    const value = Int32Array.of(argument);
    this.checked(failure, () => this.call.ioctl(handle, request, "void *", value));
    return value[0]!;
  }

  private checked(failure: NetErrorText, attempt: () => number): number {
    const result = this.libc.uninterrupted(attempt);
    return result < 0 ? this.fail(failure) : result;
  }

  private fail(text: NetErrorText, errno: number = this.libc.errno): never {
    this.system.errno = errno;
    throw new NetFailure(text);
  }
}

/** Any other kind of file stays, and binding fails. */
function removeSocketFile(path: string): void {
  const fs = process.getBuiltinModule("node:fs");
  const name = Buffer.from(path, "latin1");
  try {
    if (fs.lstatSync(name).isSocket()) fs.unlinkSync(name);
  } catch {
    // Binding reports what is wrong with the path.
  }
}
