// Packets that are put together by hand. Most systems allow these to the superuser alone.
import type { Builtins } from "../../builtin.js";
import { fromByteArray, toByteArray } from "../../bytes.js";
import { argumentError } from "../../errors.js";
import { NetFailure, type IpVersion } from "../../hosts/network.js";
import { List } from "../../sequences.js";
import { asCount, asString, optional, required, type Argument } from "../../unpack.js";
import { isTrue, type Value } from "../../values.js";
import { networked, type Net } from "./state.js";

const PING_TIMEOUT = 1000;
const PING_SIZE = 64;
const ICMP_HEADER_SIZE = 8;
const ECHO = { 4: { request: 8, reply: 0 }, 6: { request: 128, reply: 129 } };
const IP_HEADER_SIZE = 20;
const [ICMP, TCP, UDP] = [1, 6, 17];
/** Where each protocol keeps its checksum. */
const CHECKSUM_OFFSETS: Record<number, number> = { [ICMP]: 2, [TCP]: 16, [UDP]: 6 };

export const packets: Builtins = {
  "net-ping": {
    syntax: [
      "(net-ping str-address [int-timeout [int-count bool]])",
      "(net-ping list-addresses [int-timeout [int-count bool]])",
    ],
    summary: "Sends echo requests, and lists the addresses that answer, each with the microseconds that it took.",
    run: networked(([targets, timeout, count, explain], net) => {
      const ranges = asHosts(targets);
      const [time, wanted] = [optional(timeout, asCount, PING_TIMEOUT), optional(count, asCount, 0)];
      return net.briefly(net.version, "icmp", (handle) => {
        const hosts = ranges.flatMap(expandRange);
        const pings = new Pings(net, handle);
        const failures = hosts.flatMap((host) => pings.send(host) ?? []);
        const answers = pings.collect(wanted || hosts.length - failures.length, time);
        return new List(isTrue(explain) ? [...failures, ...answers] : answers);
      });
    }),
  },
  "net-packet": {
    syntax: ["(net-packet str-packet)"],
    summary: "Sends an IPv4 packet as it is given, but for checksums that are zero, and gives its size.",
    run: networked(([content], net) => {
      const packet = toByteArray(asString(content));
      if (!fillChecksums(packet)) return null;
      const to = { family: 4, address: packet.subarray(16, 20).join("."), port: 0 } as const;
      return net.briefly(4, "raw", (handle) => net.sendAll(handle, fromByteArray(packet), to));
    }),
  },
};

function asHosts(argument: Argument): string[] {
  if (argument instanceof List) return argument.items.map(asString);
  if (typeof argument === "string") return [argument];
  throw argumentError("list or string expected", required(argument));
}

/** The last number of an address may be `*` or `from-to`. */
function expandRange(host: string): string[] {
  const [, network, from = "1", to = "254"] = /^((?:\d{1,3}\.){3})(?:\*|(\d{1,3})-(\d{1,3}))$/.exec(host) ?? [];
  if (network === undefined) return [host];
  return Array.from({ length: Math.min(Number(to), 255) - Number(from) + 1 }, (_, i) => network + (Number(from) + i));
}

class Pings {
  /** Tells our replies from those to other programs. */
  private readonly mark: string;
  /** By sequence number. */
  private readonly sentAt: number[] = [];

  constructor(
    private readonly net: Net,
    private readonly handle: number,
  ) {
    this.mark = fromByteArray(net.lisp.host.system.randomBytes(PING_SIZE - ICMP_HEADER_SIZE));
    net.sockets.allowBroadcast(handle);
  }

  /** Gives the host and the reason, if that fails. */
  send(host: string): List | undefined {
    const { net, sentAt } = this;
    const request = echoRequest(net.version, sentAt.length, this.mark);
    const outcome = net.attempt(() => {
      const to = net.endpoint(host, 0);
      sentAt.push(net.lisp.host.system.now());
      net.sendAll(this.handle, request, to);
    });
    return outcome instanceof NetFailure ? new List([host, outcome.text]) : undefined;
  }

  collect(wanted: number, timeout: number): Value[] {
    const { net, handle } = this;
    const answers: Value[] = [];
    const timeLeft = net.countDown(timeout);
    while (answers.length < wanted && timeLeft() > 0 && net.awaitInput(handle, timeLeft())) {
      const { bytes, from } = net.sockets.receive(handle, PING_SIZE * 2);
      // An IP header may come first.
      const reply = bytes.slice(-PING_SIZE);
      const sent = this.sentAt[(reply.charCodeAt(6) << 8) | reply.charCodeAt(7)];
      if (!from || sent === undefined || !reply.endsWith(this.mark)) continue;
      if (reply.charCodeAt(0) !== ECHO[net.version].reply) continue;
      answers.push(new List([from.address, net.lisp.host.system.now() - sent]));
    }
    if (answers.length < wanted) net.failure = new NetFailure("Operation timed out");
    return answers;
  }
}

function echoRequest(version: IpVersion, sequence: number, data: string): string {
  const packet = new Uint8Array([ECHO[version].request, 0, 0, 0, 0, 0, sequence >> 8, sequence, ...toByteArray(data)]);
  // For IPv6 the system does this.
  if (version === 4) fillChecksum(packet, CHECKSUM_OFFSETS[ICMP]!);
  return fromByteArray(packet);
}

/** False for what is no whole ICMP, TCP or UDP packet. */
function fillChecksums(packet: Uint8Array): boolean {
  const [headerSize, protocol] = [((packet[0] ?? 0) & 0xf) * 4, packet[9] ?? 0];
  const [payload, offset] = [packet.subarray(headerSize), CHECKSUM_OFFSETS[protocol]];
  if (headerSize < IP_HEADER_SIZE || offset === undefined || payload.length < offset + 2) return false;
  const pseudoHeader = wordSum(packet.subarray(12, 20)) + protocol + payload.length;
  fillChecksum(payload, offset, protocol === ICMP ? 0 : pseudoHeader);
  fillChecksum(packet.subarray(0, headerSize), 10);
  return true;
}

/** The Internet checksum of RFC 1071, unless there is one already. */
function fillChecksum(bytes: Uint8Array, offset: number, start: number = 0): void {
  if (bytes[offset] || bytes[offset + 1]) return;
  const sum = 0xffff - ((start + wordSum(bytes)) % 0xffff);
  bytes.set([sum >> 8, sum], offset);
}

function wordSum(bytes: Uint8Array): number {
  return bytes.reduce((sum, byte, index) => sum + (index % 2 === 0 ? byte << 8 : byte), 0);
}
