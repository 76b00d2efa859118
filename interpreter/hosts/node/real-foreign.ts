import type { TypeObject } from "koffi";
import { decodeUtf8, encodeUtf8 } from "../../bytes.js";
import { Exit, LispError } from "../../errors.js";
import type { Host } from "../host.js";
import { Libc } from "./posix/libc.js";
import type {
  MemoryBlock,
  Foreign,
  Library,
  MachineType,
  MachineValue,
  NativeFunction,
  Prototype,
} from "../foreign.js";

const PROTOTYPES = {
  fflush: "int fflush(void *)",
  getpagesize: "int getpagesize()",
  msync: "int msync(int64_t, size_t, int)",
  strlen: "size_t strlen(int64_t)",
} as const;
const MS_ASYNC = 1;

export function createRealForeign(host: Host): Foreign {
  return new RealForeign(host);
}

class RealForeign implements Foreign {
  private readonly libc = new Libc(PROTOTYPES);
  private readonly koffi = this.libc.koffi;
  private readonly pageSize = this.libc.call.getpagesize();
  private readonly standardOutput = this.findStandardOutput();
  private readonly libraries = new Map<string, Library>();
  /** What a callback threw. It cannot pass through C, so it waits here until C returns. */
  private escaping: { thrown: unknown } | undefined = undefined;

  constructor(private readonly host: Host) {}

  load(path: string): Library {
    if (!this.libraries.has(path)) this.libraries.set(path, this.open(path));
    return this.libraries.get(path)!;
  }

  expose({ result, parameters }: Prototype, handler: NativeFunction): number {
    const [returned, taken] = [this.typeOf(result), parameters.map((type) => this.typeOf(type))];
    const enter = (...args: unknown[]): unknown => {
      const value = this.answer(() => handler(args.map((arg, index) => this.fromC(arg, taken[index]!))));
      return result === "void" ? undefined : this.toC(value ?? (typeof result === "string" ? 0 : ""), returned);
    };
    return Number(this.koffi.register(enter, this.koffi.pointer(this.koffi.proto(returned, taken))));
  }

  allocate(bytes: string): MemoryBlock {
    const size = bytes.length;
    // The spare room lets C store a whole word in a string that is too short for one.
    const buffer = Buffer.from(new ArrayBuffer(size + 8));
    buffer.write(bytes, "latin1");
    return { address: Number(this.koffi.address(buffer)), bytes: () => buffer.toString("latin1", 0, size) };
  }

  read(address: number, size: number): string {
    return size > 0 ? this.view(address, size).toString("latin1") : "";
  }

  readString(address: number): string {
    this.requireMapped(address, 1);
    return this.read(address, Number(this.libc.call.strlen(address)));
  }

  write(address: number, bytes: string): void {
    if (bytes !== "") this.view(address, bytes.length).write(bytes, "latin1");
  }

  private open(path: string): Library {
    // Node exports its own zlib and OpenSSL. Without `deep`, the system's libraries would call into those.
    const options = { lazy: true, global: true, deep: true };
    const library = explaining("problem loading library", path, () => this.koffi.load(decodeUtf8(path), options));
    return {
      require: (name) => void explaining("import function not found", path, () => library.func(name, "void", [])),
      bind: (name, { result, parameters }) => {
        const [returned, taken] = [this.typeOf(result), parameters.map((type) => this.typeOf(type))];
        const native = library.func(name, returned, taken);
        return (args) => {
          const value = native(...args.map((arg, index) => this.toC(arg, taken[index]!)));
          this.afterCall();
          return this.fromC(value, returned);
        };
      },
    };
  }

  private afterCall(): void {
    const { escaping } = this;
    this.host.files.errno = this.libc.errno || this.host.files.errno;
    this.libc.call.fflush(this.standardOutput);
    this.escaping = undefined;
    if (escaping) throw escaping.thrown;
  }

  /** Runs a callback. C's output and ours are buffered apart, so each is flushed before the other goes on. */
  private answer(handle: () => MachineValue | undefined): MachineValue | undefined {
    if (this.escaping) return undefined;
    this.libc.call.fflush(this.standardOutput);
    let value: MachineValue | undefined;
    try {
      value = handle();
    } catch (thrown) {
      this.escaping = { thrown };
    }
    this.host.terminal.flush();
    // The C function may be an event loop that never returns.
    const thrown = this.escaping?.thrown;
    if (thrown instanceof Exit) process.exit(thrown.status);
    return value;
  }

  private typeOf(type: MachineType | "void"): TypeObject {
    if (typeof type === "string") return this.koffi.type(type);
    return this.koffi.struct(Object.fromEntries(type.map((field, index) => [`f${index}`, this.typeOf(field)])));
  }

  private toC(value: MachineValue, type: TypeObject): unknown {
    return typeof value === "string"
      ? this.koffi.decode(Buffer.from(value.padEnd(type.size, "\0"), "latin1"), type)
      : value;
  }

  private fromC(value: unknown, type: TypeObject): MachineValue {
    if (typeof value !== "object") return value as MachineValue;
    const buffer = Buffer.alloc(type.size);
    this.koffi.encode(buffer, type, value);
    return buffer.toString("latin1");
  }

  private view(address: number, size: number): Buffer {
    this.requireMapped(address, size);
    return Buffer.from(this.koffi.view(BigInt(address), size));
  }

  /** `msync` does nothing to ordinary memory, but fails where there is none. */
  private requireMapped(address: number, size: number): void {
    const offset = address % this.pageSize;
    if (address > 0 && this.libc.call.msync(address - offset, offset + size, MS_ASYNC) === 0) return;
    throw new LispError("invalid parameter", address);
  }

  /** Null, which stands for all streams, where C's variable has another name. */
  private findStandardOutput(): bigint | null {
    return process.platform === "linux" ? this.koffi.decode(this.koffi.load(null).symbol("stdout"), "void *") : null;
  }
}

function explaining<Result>(text: LispError["text"], path: string, attempt: () => Result): Result {
  try {
    return attempt();
  } catch (error) {
    const reason = (error as Error).message
      .replace("Failed to load shared library: ", "")
      .replace(/^Cannot find function '(.*)' in shared library$/, "undefined symbol: $1");
    throw new LispError(text, `${path}: ${encodeUtf8(reason)}`);
  }
}
