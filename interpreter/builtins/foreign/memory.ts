// Lends values to C.
//
// Our strings cannot change and have no address, so C gets a copy in a block of memory, and what it writes there is
// stored back in the place that the value came from. A variable keeps its block for as long as it keeps its value.
// Any other block lives until many newer ones have been made.
import { LispError } from "../../errors.js";
import type { MemoryBlock, Foreign } from "../../hosts/foreign.js";
import type { Interpreter } from "../../interpreter.js";
import { TemporaryPlace, type Place } from "../../places.js";
import { Sym } from "../../symbols.js";
import { asCount } from "../../unpack.js";
import { Float, type Integer, type Value } from "../../values.js";
import { decodeScalar, encodeScalar } from "./scalars.js";

const RECENT_BLOCKS = 4096;
const RECENT_BYTES = 2 ** 26;

export type Lendable = string | Integer | Float;

export class Loan {
  readonly block: MemoryBlock;
  private bytes: string;
  /** Which of a variable's bindings holds the value. */
  private readonly binding: number;

  constructor(
    foreign: Foreign,
    private readonly place: Place,
    private value: Lendable,
  ) {
    this.bytes = typeof value === "string" ? value : encodeScalar(value instanceof Float ? "double" : "int64", value);
    this.block = foreign.allocate(this.bytes);
    this.binding = place instanceof Sym ? place.bindings : 0;
  }

  get size(): number {
    return this.bytes.length;
  }

  /** Whether the place still holds what was lent. */
  get current(): boolean {
    if (this.place instanceof Sym) return this.place.bindings === this.binding && this.place.value === this.value;
    try {
      return this.place.get() === this.value;
    } catch (error) {
      if (error instanceof LispError) return false;
      throw error;
    }
  }

  covers(address: number): boolean {
    return address >= this.block.address && address < this.block.address + this.size;
  }

  /** Stores what C has written. */
  settle(): void {
    if (!this.current) return;
    const bytes = this.block.bytes();
    if (bytes === this.bytes) return;
    const { place, value } = this;
    this.bytes = bytes;
    this.value = typeof value === "string" ? bytes : decodeScalar(value instanceof Float ? "double" : "int64", bytes);
    // C does not ask whether a symbol is protected.
    if (place instanceof Sym) place.value = this.value;
    else place.set(this.value);
  }
}

export class Memory {
  /** A variable's loans, by the depth of its binding. */
  private readonly ofVariables = new Map<Sym, Loan[]>();
  private readonly recent = new Set<Loan>();
  private recentBytes = 0;
  /** Those whose address the program knows, so that any call may write to them. */
  private readonly watched = new Set<Loan>();

  constructor(private readonly lisp: Interpreter) {}

  get foreign(): Foreign {
    return this.lisp.host.foreign();
  }

  lend(value: Lendable, place: Place = new TemporaryPlace(value, this.lisp)): Loan {
    if (!(place instanceof Sym) || place.value !== value) return this.keepAWhile(new Loan(this.foreign, place, value));
    const loans = this.ofVariables.get(place) ?? [];
    const earlier = loans[place.bindings];
    if (earlier?.current) return earlier;
    if (earlier) {
      this.watched.delete(earlier);
      this.keepAWhile(earlier);
    }
    this.ofVariables.set(place, loans);
    return (loans[place.bindings] = new Loan(this.foreign, place, value));
  }

  /** The address of a value, for a program to use as it likes. */
  reveal(value: Lendable, place?: Place): number {
    const loan = this.lend(value, place);
    if (place && !(place instanceof TemporaryPlace)) this.watched.add(loan);
    return loan.block.address;
  }

  /** Call this when C has run, with what it was given. */
  settle(loans: readonly Loan[] = []): void {
    for (const loan of loans) loan.settle();
    for (const loan of this.watched) loan.settle();
  }

  /** The bytes at an address, or at the start of a string, which is read as if zeros followed it. */
  read(source: Value | undefined, size: number): string {
    this.lisp.reserve(size);
    if (typeof source === "string") return source.slice(0, size).padEnd(size, "\0");
    const address = asCount(source);
    return this.foreign.read(address, size);
  }

  readString(address: number): string {
    if (address === 0) throw new LispError("cannot convert NULL to string");
    return this.foreign.readString(address);
  }

  write(address: number, bytes: string): void {
    this.foreign.write(address, bytes);
    this.settle([...this.ofVariables.values()].flat().filter((loan) => loan.covers(address)));
  }

  private keepAWhile(loan: Loan): Loan {
    if (this.recent.size >= 2 * RECENT_BLOCKS || this.recentBytes > 2 * RECENT_BYTES) this.dropOldest();
    this.recent.add(loan);
    this.recentBytes += loan.size;
    return loan;
  }

  private dropOldest(): void {
    for (const loan of this.recent) {
      if (this.recent.size <= RECENT_BLOCKS && this.recentBytes <= RECENT_BYTES) return;
      this.recent.delete(loan);
      this.watched.delete(loan);
      this.recentBytes -= loan.size;
    }
  }
}
