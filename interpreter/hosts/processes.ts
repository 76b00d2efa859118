// Other processes, and the ways to reach them. A call that gives undefined or false leaves the reason in `errno`.

export interface Processes {
  readonly shell: Shell;
  readonly children: Children;
  readonly copies: Copies;
  readonly streams: Streams;
  readonly signals: Signals;
  readonly sharing: Sharing;
}

/** Each method waits for the command to end. */
export interface Shell {
  /** Gives the status, as C's `wait` reports it. */
  run(command: string): number | undefined;
  capture(command: string): string | undefined;
  /** False if the command ends without taking all the input. */
  feed(command: string, input: string): boolean;
}

/** The handles that become a program's standard input, output and error. */
export type Redirections = readonly [input: number, output: number, error: number];

export interface Ending {
  /** 0 if no child has ended yet. */
  id: number;
  status: number;
}

export interface Children {
  /** Gives the process id. */
  start(words: readonly string[], redirections: Redirections): number | undefined;
  /** Takes the arguments of C's `waitpid`. */
  wait(wanted: number, options: number): Ending | undefined;
  kill(id: number, signal: number): boolean;
}

export const NO_HANG = 1;

/** Starts `nlisp` processes that have this one's handles. `workspace` is for them to start from. */
export interface Copies {
  fork(workspace: string): number | undefined;
  spawn(workspace: string, withMailbox: boolean): Task | undefined;
  /** In such a process: takes the handles over, and gives the way back to the parent. */
  adopt(record: number): Parent;
}

export interface Task {
  readonly id: number;
  readonly mailbox: Mailbox | undefined;
  /** Undefined while it runs. Once this has given something, the task is gone. */
  collect(): { status: number; result: string } | undefined;
  abort(): void;
}

export interface Parent {
  readonly id: number;
  readonly workspace: string;
  readonly mailbox: Mailbox | undefined;
  /** Lets the parent's `fork` or `spawn` return. */
  reportReady(): void;
  reportResult(result: string): void;
}

/** One end of a queue of messages in each direction. */
export interface Mailbox {
  readonly hasRoom: boolean;
  readonly hasMail: boolean;
  /** False if the queue is full or the other end has gone. */
  send(message: string): boolean;
  receive(): string | undefined;
}

export interface Streams {
  pipe(): [reading: number, writing: number] | undefined;
  /** How many bytes the system has ready on a handle. */
  available(handle: number): number | undefined;
  /** Runs `read` while a terminal on standard input passes each key on at once, and does not echo it. */
  withSingleKeys<Result>(read: () => Result): Result;
}

/** "initial" is as when the process started. */
export type Disposition = "note" | "ignore" | "default" | "initial";

export interface Signals {
  /** False for a signal that cannot be treated so. */
  treat(signal: number, disposition: Disposition): boolean;
  /** The noted signals that came since the last time. */
  take(): number[];
  /** Clock 0 is real time, 1 the process's own, and 2 adds the system's for it. Gives the signal that it will raise. */
  startTimer(clock: number, seconds: number): number | undefined;
  secondsLeft(clock: number): number;
}

export interface Sharing {
  /** A page holds one string of any length, for this process and its copies. */
  createPage(): number | undefined;
  isPage(page: number): boolean;
  readPage(page: number): string;
  writePage(page: number, content: string): void;
  releasePage(page: number): void;
  createSemaphore(): number | undefined;
  semaphoreValue(id: number): number | undefined;
  /** Waits for as long as the value would fall below zero, and calls `interrupted` after each signal. */
  changeSemaphore(id: number, change: number, interrupted: () => void): boolean;
  removeSemaphore(id: number): boolean;
}
