// A machine that is the same everywhere and at all times, so that builds are reproducible.
import { encodeUtf8 } from "../bytes.js";
import { StringChannel } from "./channel.js";
import type { System, Terminal } from "./system.js";

/** The first moment of 2020, in microseconds. */
export const FIXED_TIME = 1_577_836_800_000_000;
const MAX_CAPTURED = 2 ** 20;

/** What a script finds empty. It is told as a refusal, since that may be why the script fails. */
export const WITHHELD = {
  environment: "show the environment",
  arguments: "pass arguments",
  input: "give standard input",
};

/** The facts that differ from one machine, or one moment, to the next. */
export type Machine = Pick<System, "now" | "utcOffset" | "processId">;

export class SandboxSystem implements System {
  readonly osType = "Linux";
  /** Which of its made-up facts the program has read. A real machine would have given another result. */
  readonly factsRead = new Set<"clock" | "time zone" | "process number" | "random device">();
  /** `check` replaces it, to see whether a wrong result comes from it. */
  machine: Machine = { now: () => FIXED_TIME, utcOffset: () => 0, processId: 1 };
  private readonly variables: Map<string, string>;
  private seed = 1;

  constructor(
    env: Readonly<Record<string, string>>,
    private readonly refused: (action: string) => void,
  ) {
    this.variables = new Map(Object.entries(env).map(([name, value]) => [encodeUtf8(name), encodeUtf8(value)]));
  }

  get processId(): number {
    this.factsRead.add("process number");
    return this.machine.processId;
  }

  environment(): ReadonlyMap<string, string> {
    this.refused(WITHHELD.environment);
    return this.variables;
  }

  variable(name: string): string | undefined {
    if (!this.variables.has(name)) this.refused(WITHHELD.environment);
    return this.variables.get(name);
  }

  argumentsRead(): void {
    this.refused(WITHHELD.arguments);
  }

  setEnvironment(name: string, value: string | undefined): void {
    if (value === undefined) this.variables.delete(name);
    else this.variables.set(name, value);
  }

  now(): number {
    this.factsRead.add("clock");
    return this.machine.now();
  }

  zoneName(): string {
    return "UTC";
  }

  utcOffset(seconds: number): number {
    this.factsRead.add("time zone");
    return this.machine.utcOffset(seconds);
  }

  sleep(): void {
    this.refused("sleep");
  }

  randomBytes(count: number): Uint8Array {
    this.factsRead.add("random device");
    return Uint8Array.from({ length: count }, () => (this.seed = (this.seed * 48271) % 0x7fffffff) >> 8);
  }
}

/** Keeps the first megabyte of what is printed, to either stream. Its input is empty. */
export class CapturingTerminal implements Terminal {
  private readonly nothing = new StringChannel("");
  private captured = "";

  constructor(private readonly refused?: (action: string) => void) {}

  get input(): StringChannel {
    this.refused?.(WITHHELD.input);
    return this.nothing;
  }

  write(bytes: string): void {
    if (this.captured.length < MAX_CAPTURED) this.captured += bytes.slice(0, MAX_CAPTURED);
  }

  writeError(bytes: string): void {
    this.write(bytes);
  }

  flush(): void {}

  /** What was printed since the last time. */
  take(): string {
    const { captured } = this;
    this.captured = "";
    return captured;
  }
}
