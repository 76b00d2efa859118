import type { Channel } from "./channel.js";

export interface Terminal {
  /** Standard input. */
  readonly input: Channel;
  /** To standard output. It may wait in a buffer until `flush`. */
  write(bytes: string): void;
  writeError(bytes: string): void;
  /** Call this before blocking, and before another process may use the standard streams. */
  flush(): void;
}

export interface System {
  readonly osType: string;
  readonly processId: number;
  /** The numbers of C's errors, by name, where they may differ from Linux's. */
  readonly errorNumbers?: Readonly<Record<string, number>>;
  environment(): ReadonlyMap<string, string>;
  variable(name: string): string | undefined;
  /** Tells a host that has no command line that the program wants one. */
  argumentsRead?(): void;
  /** A value of undefined removes the variable. */
  setEnvironment(name: string, value: string | undefined): void;
  /** Microseconds since 1970. */
  now(): number;
  /** Seconds that local time is ahead of UTC at a moment, which is given in seconds since 1970. */
  utcOffset(moment: number): number;
  /** The abbreviation of the local time zone. */
  zoneName(daylightSaving: boolean): string;
  sleep(milliseconds: number): void;
  /** Bytes that no one can foresee, where the host allows that. */
  randomBytes(count: number): Uint8Array;
}
