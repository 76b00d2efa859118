// The numbers of C's socket headers, which differ between Linux and the BSDs, macOS among them.

export const IS_LINUX = process.platform === "linux";

const LINUX = {
  AF_INET6: 10,
  SOL_SOCKET: 1,
  SO_REUSEADDR: 2,
  SO_TYPE: 3,
  SO_ERROR: 4,
  SO_BROADCAST: 6,
  IP_HDRINCL: 3,
  IP_MULTICAST_TTL: 33,
  IP_ADD_MEMBERSHIP: 35,
  IPV6_MULTICAST_HOPS: 18,
  IPV6_JOIN_GROUP: 20,
  FIONREAD: 0x541b,
  FIONBIO: 0x5421,
  FIOCLEX: 0x5451,
  NI_NAMEREQD: 8,
  /** Where `ai_addr` lies in a 64-bit `struct addrinfo`. */
  AI_ADDR_OFFSET: 24,
  /** The size of `sun_path`. */
  PATH_SIZE: 108,
};

const BSD: typeof LINUX = {
  AF_INET6: process.platform === "darwin" ? 30 : process.platform === "freebsd" ? 28 : 24,
  SOL_SOCKET: 0xffff,
  SO_REUSEADDR: 4,
  SO_TYPE: 0x1008,
  SO_ERROR: 0x1007,
  SO_BROADCAST: 0x20,
  IP_HDRINCL: 2,
  IP_MULTICAST_TTL: 10,
  IP_ADD_MEMBERSHIP: 12,
  IPV6_MULTICAST_HOPS: 10,
  IPV6_JOIN_GROUP: 12,
  FIONREAD: 0x4004667f,
  FIONBIO: 0x8004667e,
  FIOCLEX: 0x20006601,
  NI_NAMEREQD: 4,
  AI_ADDR_OFFSET: process.platform === "openbsd" ? 24 : 32,
  PATH_SIZE: 104,
};

export const C = {
  AF_UNIX: 1,
  AF_INET: 2,
  SOCK_STREAM: 1,
  SOCK_DGRAM: 2,
  SOCK_RAW: 3,
  IPPROTO_IP: 0,
  IPPROTO_ICMP: 1,
  IPPROTO_IPV6: 41,
  IPPROTO_ICMPV6: 58,
  IPPROTO_DIVERT: 254,
  IPPROTO_RAW: 255,
  MSG_PEEK: 2,
  SHUT_WR: 1,
  SHUT_RDWR: 2,
  POLLIN: 1,
  POLLPRI: 2,
  POLLOUT: 4,
  POLLNVAL: 32,
  ...(IS_LINUX ? LINUX : BSD),
};
