// Checksums, ciphers, base64 and identifiers.
import type { Builtins } from "../../builtin.js";
import { fromByteArray, toByteArray } from "../../bytes.js";
import { argumentError } from "../../errors.js";
import type { Interpreter } from "../../interpreter.js";
import { asString, optional } from "../../unpack.js";
import { isTrue } from "../../values.js";

export const encodings: Builtins = {
  encrypt: {
    syntax: ["(encrypt str-source str-pad)"],
    summary: "Combines a string with a repeated pad by exclusive or. Doing it twice restores the string.",
    run([source, key]) {
      const [bytes, pad] = [toByteArray(asString(source)), asString(key)];
      if (pad === "") throw argumentError("string expected", key);
      return fromByteArray(bytes.map((byte, index) => byte ^ pad.charCodeAt(index % pad.length)));
    },
  },
  crc32: {
    syntax: ["(crc32 str-data)"],
    summary: "Gives the 32-bit cyclic redundancy check of a string.",
    run: ([data], lisp) => lisp.extension(Crc32).of(asString(data)),
  },
  "base64-enc": {
    syntax: ["(base64-enc str [bool-flag])"],
    summary: 'Encodes a string in base64. The empty string gives "====" unless the flag is set.',
    run: ([data, allowEmpty]) => btoa(asString(data)) || (isTrue(allowEmpty) ? "" : "===="),
  },
  "base64-dec": {
    syntax: ["(base64-dec str)"],
    summary: "Decodes a string from base64.",
    run: ([data]) => decodeBase64(asString(data)),
  },
  uuid: {
    syntax: ["(uuid [str-node])"],
    summary: "Makes a random UUID, or one from the time and a six-byte node ID.",
    run([given], lisp) {
      const node = optional(given, asString, "");
      return (node.length === 6 ? lisp.extension(UuidClock).next(node) : randomUuid(lisp)).toUpperCase();
    },
  },
};

class Crc32 {
  private readonly table = Int32Array.from({ length: 256 }, (_, crc) => {
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
    return crc;
  });

  of(bytes: string): number {
    let crc = -1;
    for (let at = 0; at < bytes.length; at++) crc = this.table[(crc ^ bytes.charCodeAt(at)) & 0xff]! ^ (crc >>> 8);
    return ~crc >>> 0;
  }
}

/** As in newLISP, an incomplete group of four is dropped, and a foreign character takes a place but gives no bits. */
function decodeBase64(text: string): string {
  const [padded, padding] = /^[^=\0]*(={0,2})/.exec(text)!;
  const groups = padded.slice(0, padded.length & ~3).replaceAll("=", "A");
  const repair = (group: string): string => group.replace(/[^A-Za-z\d+/]/g, "").padStart(4, "A");
  const bytes = atob(/[^A-Za-z\d+/]/.test(groups) ? groups.replace(/[^]{4}/g, repair) : groups);
  return bytes.slice(0, Math.max(bytes.length - padding!.length, 0));
}

function hex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** A UUID of version 4. */
function randomUuid(lisp: Interpreter): string {
  const bytes = lisp.host.system.randomBytes(16);
  bytes[6] = 0x40 | (bytes[6]! & 0x0f);
  bytes[8] = 0x80 | (bytes[8]! & 0x3f);
  return hex(bytes).replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

/** From 15 October 1582 to 1970, in a UUID's ticks of 100 ns. */
const TICKS_BEFORE_1970 = 0x01b21dd213814000n;

/** Makes UUIDs of version 1, each with a later time than the last. */
class UuidClock {
  private ticks = 0n;
  private readonly sequence: string;

  constructor(private readonly lisp: Interpreter) {
    this.sequence = randomUuid(lisp).slice(19, 23);
  }

  next(node: string): string {
    const now = BigInt(this.lisp.host.system.now()) * 10n + TICKS_BEFORE_1970;
    this.ticks = now > this.ticks ? now : this.ticks + 1n;
    const time = this.ticks.toString(16).padStart(15, "0");
    const id = hex(toByteArray(node));
    return `${time.slice(7)}-${time.slice(3, 7)}-1${time.slice(0, 3)}-${this.sequence}-${id}`;
  }
}
