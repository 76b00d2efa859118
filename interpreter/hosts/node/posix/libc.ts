// The C library's functions, for what Node does not offer, or not without an event loop.
import { loadKoffi } from "./koffi.js";

/** A pointer is a typed array, which C may write to, an address, or null. A JavaScript string goes as UTF-8. */
export type CArgument = number | bigint | string | ArrayBufferView | null;

export type CFunction<Result = number> = (...args: CArgument[]) => Result;

/** A function whose prototype returns a pointer gives an address, or null. */
export type CFunctions<Prototypes> = {
  readonly [Name in keyof Prototypes]: CFunction<
    Prototypes[Name] extends `void *${string}`
      ? bigint | null
      : Prototypes[Name] extends `str ${string}`
        ? string
        : number
  >;
};

export class Libc<const Prototypes extends Record<string, string>> {
  readonly koffi = loadKoffi();
  /** `libc.call.close(3)`. Each function is looked up when it is first called. */
  readonly call: CFunctions<Prototypes>;

  /** Takes C prototypes, such as `{ close: "int close(int)" }`. Throws a LispError where koffi is missing. */
  constructor(prototypes: Prototypes) {
    const library = this.koffi.load(null);
    const functions: Record<string, CFunction<unknown>> = {};
    for (const [name, prototype] of Object.entries(prototypes)) {
      functions[name] = (...args) => (functions[name] = library.func(prototype))(...args);
    }
    this.call = functions as CFunctions<Prototypes>;
  }

  /** Why the last call failed. */
  get errno(): number {
    return this.koffi.errno();
  }

  /** Whether the last call failed for that reason, such as "EAGAIN". */
  failedWith(code: string): boolean {
    return this.errno === this.koffi.os.errno[code];
  }

  /** Repeats a call for as long as a signal interrupts it. */
  uninterrupted(attempt: () => number): number {
    for (;;) {
      const result = attempt();
      if (result !== -1 || !this.failedWith("EINTR")) return result;
    }
  }
}
