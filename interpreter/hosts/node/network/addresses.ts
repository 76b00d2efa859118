// Between endpoints and C's `struct sockaddr`.
import { Libc } from "../posix/libc.js";
import { C, IS_LINUX } from "./constants.js";
import { NetFailure, type Endpoint, type Family } from "../../network.js";

/** The size of `struct sockaddr_storage`. */
export const ADDRESS_SIZE = 128;

/** Where the address itself lies in the structure, and how long that is. */
const LAYOUTS = {
  4: { start: 4, end: 8, size: 16 },
  6: { start: 8, end: 24, size: 28 },
};

export function familyNumber(family: Family): number {
  return family === "local" ? C.AF_UNIX : family === 4 ? C.AF_INET : C.AF_INET6;
}

export class SocketAddresses {
  private readonly libc = new Libc({
    pton: "int inet_pton(int, str, void *)",
    ntop: "str inet_ntop(int, void *, void *, uint32_t)",
  });

  encode(endpoint: Endpoint): Buffer {
    const { family, address, port } = endpoint;
    const struct = Buffer.alloc(family === "local" ? 2 + C.PATH_SIZE : LAYOUTS[family].size);
    // The BSDs keep the length in the first byte. Node runs on little-endian machines almost alone.
    struct.set(IS_LINUX ? [familyNumber(family), 0] : [struct.length, familyNumber(family)]);
    if (family !== "local") {
      struct.writeUInt16BE(port & 0xffff, 2);
      struct.set(this.numbers(endpoint), LAYOUTS[family].start);
    } else if (address.length < C.PATH_SIZE) struct.write(address, 2, "latin1");
    else throw new NetFailure("Cannot open socket");
    return struct;
  }

  /** The 4 or 16 bytes of an IP address. */
  numbers({ family, address }: Endpoint): Buffer {
    const bytes = Buffer.alloc(family === 4 ? 4 : 16);
    if (this.libc.call.pton(familyNumber(family), address, bytes) !== 1) throw new NetFailure("Badly formed IP");
    return bytes;
  }

  /** A Unix socket has no address to tell, and is "local". */
  decode(struct: Buffer): Endpoint {
    const number = struct[IS_LINUX ? 0 : 1]!;
    if (number !== C.AF_INET && number !== C.AF_INET6) return { family: "local", address: "local", port: 0 };
    const family = number === C.AF_INET ? 4 : 6;
    const { start, end } = LAYOUTS[family];
    const text = Buffer.alloc(ADDRESS_SIZE);
    const address = this.libc.call.ntop(number, struct.subarray(start, end), text, text.length);
    return { family, address, port: struct.readUInt16BE(2) };
  }
}
