// newLISP's two sources of random numbers. Both give the very sequences of the real program, from 0 to RANDOM_MAX.
import type { Integer } from "../../values.js";

export const RANDOM_MAX = 2 ** 31 - 1;

const TABLE_SIZE = 31;
const LAG = 3;
const WARM_UP = 10 * TABLE_SIZE;
/** Stands in for a state of 0, which multiplying would never leave. */
const NONZERO_STATE = 123_459_876;

export interface Generator {
  /** What `(seed)` shows. */
  readonly state: Integer;
  next(): number;
  /** All that `resumeGenerator` needs to go on in another process. */
  save(): Integer[];
}

export function resumeGenerator([state = 0, rear, ...table]: readonly Integer[]): Generator {
  if (rear === undefined) return new PortableGenerator(state);
  return Object.assign(new AdditiveGenerator(state), { rear, table: Int32Array.from(table, Number) });
}

/** The additive feedback generator behind glibc's `random()`. */
export class AdditiveGenerator implements Generator {
  private readonly table = new Int32Array(TABLE_SIZE);
  private rear = 0;

  constructor(readonly state: Integer) {
    const { table } = this;
    table[0] = low32Bits(state) || 1;
    for (let index = 1; index < TABLE_SIZE; index++) table[index] = lehmerStep(table[index - 1]!);
    for (let round = 0; round < WARM_UP; round++) this.next();
  }

  next(): number {
    const { table, rear } = this;
    this.rear = (rear + 1) % TABLE_SIZE;
    return (table[(rear + LAG) % TABLE_SIZE]! += table[rear]!) >>> 1;
  }

  save(): Integer[] {
    return [this.state, this.rear, ...this.table];
  }
}

/** Park and Miller's "minimal standard", which is the same on every platform. */
export class PortableGenerator implements Generator {
  state: number;

  constructor(seed: Integer) {
    this.state = low32Bits(seed);
  }

  next(): number {
    return (this.state = lehmerStep(this.state || NONZERO_STATE));
  }

  save(): Integer[] {
    return [this.state];
  }
}

function lehmerStep(state: number): number {
  return (((state * 16807) % RANDOM_MAX) + RANDOM_MAX) % RANDOM_MAX;
}

function low32Bits(integer: Integer): number {
  return Number(BigInt.asIntN(32, BigInt(integer)));
}
