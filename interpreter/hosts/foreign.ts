// Calls to C, and C's memory. Only 64-bit systems are served, so a pointer is passed like any 64-bit integer.

export type Scalar = "uint8" | "int8" | "uint16" | "int16" | "uint32" | "int32" | "int64" | "float" | "double";

/** A list is the fields of a struct. */
export type MachineType = Scalar | readonly MachineType[];

/** A struct is its bytes. */
export type MachineValue = number | bigint | string;

export interface Prototype {
  result: MachineType | "void";
  parameters: readonly MachineType[];
}

export type NativeFunction = (args: MachineValue[]) => MachineValue | undefined;

export interface Library {
  /** Throws a LispError if the library has no such function. */
  require(name: string): void;
  bind(name: string, prototype: Prototype): NativeFunction;
}

/** Memory that stays where it is for as long as someone holds this. A zero byte follows it. */
export interface MemoryBlock {
  readonly address: number;
  bytes(): string;
}

/** Each method throws a LispError for a library that does not load, or an address where there is no memory. */
export interface Foreign {
  load(path: string): Library;
  /** Gives an address that C can call from now on. */
  expose(prototype: Prototype, handler: NativeFunction): number;
  allocate(bytes: string): MemoryBlock;
  read(address: number, size: number): string;
  /** Up to the first zero byte. */
  readString(address: number): string;
  write(address: number, bytes: string): void;
}
