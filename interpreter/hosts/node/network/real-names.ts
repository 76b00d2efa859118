// The system's databases of hosts and services.
import { decodeUtf8 } from "../../../bytes.js";
import { Libc } from "../posix/libc.js";
import { ADDRESS_SIZE, SocketAddresses, familyNumber } from "./addresses.js";
import { C } from "./constants.js";
import { NetFailure, type Endpoint, type IpVersion, type NameService } from "../../network.js";

const ADDRINFO_SIZE = 48;
const AI_ADDRLEN_OFFSET = 16;
const SERVENT_SIZE = 32;
const S_PORT_OFFSET = 16;
const MAX_HOST_NAME = 1025;

export class RealNames implements NameService {
  private readonly addresses = new SocketAddresses();
  private readonly libc = new Libc({
    getaddrinfo: "int getaddrinfo(str, str, void *, void *)",
    freeaddrinfo: "void freeaddrinfo(void *)",
    getnameinfo: "int getnameinfo(void *, uint32_t, void *, uint32_t, void *, uint32_t, int)",
    getservbyname: "void *getservbyname(str, str)",
    getservbyport: "void *getservbyport(int, str)",
    memcpy: "void *memcpy(void *, void *, size_t)",
    strlen: "size_t strlen(void *)",
  });

  resolve(host: string, version: IpVersion): string {
    const { call } = this.libc;
    const hints = new Int32Array(ADDRINFO_SIZE / 4);
    hints.set([0, familyNumber(version), C.SOCK_STREAM]);
    const found = new BigUint64Array(1);
    if (call.getaddrinfo(decodeUtf8(host), null, hints, found) !== 0) throw new NetFailure("DNS resolution failed");
    const info = this.bytesAt(found[0]!, ADDRINFO_SIZE);
    const size = Math.min(info.readUInt32LE(AI_ADDRLEN_OFFSET), ADDRESS_SIZE);
    const struct = this.bytesAt(info.readBigUInt64LE(C.AI_ADDR_OFFSET), size);
    call.freeaddrinfo(found[0]!);
    return this.addresses.decode(struct).address;
  }

  nameOf(endpoint: Endpoint): string {
    const [struct, name] = [this.addresses.encode(endpoint), Buffer.alloc(MAX_HOST_NAME)];
    const status = this.libc.call.getnameinfo(struct, struct.length, name, name.length, null, 0, C.NI_NAMEREQD);
    if (status !== 0) throw new NetFailure("DNS resolution failed");
    return name.toString("latin1", 0, name.indexOf(0));
  }

  portOf(service: string, protocol: string): number {
    return this.service(this.libc.call.getservbyname(service, protocol)).readUInt16BE(S_PORT_OFFSET);
  }

  serviceAt(port: number, protocol: string): string {
    const swapped = ((port & 0xff) << 8) | ((port >> 8) & 0xff);
    const name = this.service(this.libc.call.getservbyport(swapped, protocol)).readBigUInt64LE(0);
    return this.bytesAt(name, Number(this.libc.call.strlen(name))).toString("latin1");
  }

  private service(entry: bigint | null): Buffer {
    if (entry === null) throw new NetFailure("Not a valid service");
    return this.bytesAt(entry, SERVENT_SIZE);
  }

  private bytesAt(address: bigint, size: number): Buffer {
    const bytes = Buffer.alloc(size);
    this.libc.call.memcpy(bytes, address, size);
    return bytes;
  }
}
