export interface Terminal {
  /** To standard output. It may wait in a buffer until `flush`. */
  write(bytes: string): void;
  flush(): void;
}

export interface System {
  readonly osType: string;
  readonly processId: number;
  environment(): ReadonlyMap<string, string>;
  /** A value of undefined removes the variable. */
  setEnvironment(name: string, value: string | undefined): void;
  /** Microseconds since 1970. */
  now(): number;
  /** Seconds that local time is ahead of UTC at a moment, which is given in seconds since 1970. */
  utcOffset(moment: number): number;
  sleep(milliseconds: number): void;
  /** Bytes that no one can foresee, where the host allows that. */
  randomBytes(count: number): Uint8Array;
}
