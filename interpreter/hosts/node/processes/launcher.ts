// Starts a program. Node's own way could neither keep the numbers of handles nor wait without its event loop.
import { beforeZero } from "../../../bytes.js";
import type { Posix } from "./posix.js";

/** More than any system's spawn attributes, file actions or set of signals take. */
const STRUCT_SIZE = 1024;
const POSIX_SPAWN_SETSIGDEF = 4;

export interface Launch {
  /** The first is the program's path. */
  words: readonly string[];
  /** Each descriptor, and the number under which the program gets it. */
  given: readonly (readonly [from: number, to: number])[];
  withheld?: readonly number[];
}

export class Launcher {
  private readonly attributes = Buffer.alloc(STRUCT_SIZE);

  constructor(private readonly posix: Posix) {
    const { call, signals } = posix;
    // Node ignores these, and a program would go on doing so.
    const ignored = Buffer.alloc(STRUCT_SIZE);
    for (const signal of [signals.SIGPIPE, signals.SIGXFSZ]) call.sigaddset(ignored, signal);
    call.initAttributes(this.attributes);
    call.setDefaultSignals(this.attributes, ignored);
    call.setFlags(this.attributes, POSIX_SPAWN_SETSIGDEF);
  }

  /** Gives the process id. */
  launch({ words, given, withheld = [] }: Launch): number | undefined {
    const { call, koffi, system } = this.posix;
    const [actions, id] = [Buffer.alloc(STRUCT_SIZE), new Int32Array(1)];
    const environment = koffi.decode(koffi.load(null).symbol("environ"), "void *") as bigint;
    const { table, texts } = this.argumentsOf(words);
    call.initActions(actions);
    let errno = 0;
    for (const [from, to] of given) errno ||= call.addDup(actions, from, to);
    for (const descriptor of withheld) errno ||= call.addClose(actions, descriptor);
    errno ||= call.spawn(id, texts, actions, this.attributes, table, environment);
    call.destroyActions(actions);
    if (errno === 0) return id[0];
    system.errno = errno;
    return undefined;
  }

  /** C's `argv`, and the texts that it points into, of which the path is the first. */
  private argumentsOf(words: readonly string[]): { table: BigUint64Array; texts: Buffer } {
    const ended = words.map((word) => `${beforeZero(word)}\0`);
    const joined = ended.join("");
    const texts = Buffer.from(new ArrayBuffer(joined.length + 1));
    texts.write(joined, "latin1");
    const table = new BigUint64Array(words.length + 1);
    let address = this.posix.koffi.address(texts);
    ended.forEach((word, index) => {
      table[index] = address;
      address += BigInt(word.length);
    });
    return { table, texts };
  }
}
