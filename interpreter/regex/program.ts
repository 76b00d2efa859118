// Compiles a pattern to instructions for the backtracking matcher.
import { type CharSet, clip, LAST_BYTE } from "./char-set.js";
import { RegexOption } from "./options.js";
import { type Anchor, canBeEmpty, type Condition, fixedLength, type Node, type NodeOf, type Pattern } from "./tree.js";

export const enum Op {
  /** Match one member of `set`. */
  One,
  /** Match `min` to `max` members of `set`: as many as possible, as few, or as many with no way back. */
  GreedyRun,
  LazyRun,
  PossessiveRun,
  Anchor,
  /** Go on, and try `target` if that fails. */
  Fork,
  /** Go to `target`, and try what follows if that fails. */
  ForkBack,
  Jump,
  /** Start and end the group numbered `operand`. */
  Open,
  Close,
  /** Note the position in register `operand`; go to `target` if it has not moved since. */
  NotePosition,
  JumpIfUnmoved,
  /** Note the stack's height in register `operand`; drop the choices made since. */
  Mark,
  Cut,
  /** Return to the position in register `operand`. */
  Rewind,
  /** Move back by `operand` characters. */
  StepBack,
  BackReference,
  CaselessBackReference,
  /** Run the group numbered `operand` as a subroutine. */
  Call,
  JumpUnlessSet,
  JumpUnlessInCall,
  Accept,
}

const NO_BYTES = new Uint8Array(0);

/** All instructions have the same fields, which keeps the matcher's loop fast. */
export class Instruction {
  target = 0;
  min = 0;
  max = 0;
  anchor: Anchor = "never";
  /** 1 for each byte that is a member by itself. */
  bytes = NO_BYTES;
  /** The set, if it has members of several bytes. */
  wide: CharSet | undefined = undefined;
  /** For a run: the member that must come next, if one must. The run need not stop anywhere else. */
  follower: Instruction | undefined = undefined;

  constructor(
    readonly op: Op,
    readonly operand: number,
  ) {}
}

/** One more than the highest group that is set. */
export const GROUPS_IN_USE = 0;
/** Where on the stack the current call is recorded, or -1. */
export const CURRENT_CALL = 1;

/** Each group has three registers from this one on: its start, its end, and where it was last opened. */
export function groupRegister(group: number): number {
  return 2 + 3 * group;
}

export interface RegexProgram {
  instructions: Instruction[];
  /** The first instruction of each group, for calls. */
  entries: number[];
  registerCount: number;
}

export function compileProgram(pattern: Pattern): RegexProgram {
  const compiler = new Compiler(pattern);
  compiler.compile(pattern.root);
  compiler.emit(Op.Accept);
  const { instructions, entries, registerCount } = compiler;
  if (!instructions.some(({ op }) => op === Op.Call)) linkFollowers(instructions);
  return { instructions, entries, registerCount };
}

/** Only for a program without calls, where the end of a group leads nowhere but on. */
function linkFollowers(instructions: Instruction[]): void {
  let follower: Instruction | undefined;
  for (const instruction of instructions.toReversed()) {
    instruction.follower = follower;
    if (instruction.op !== Op.Open && instruction.op !== Op.Close)
      follower = instruction.min > 0 ? instruction : undefined;
  }
}

type Emitters = { [Kind in Node["kind"]]: (node: NodeOf<Kind>) => void };

class Compiler {
  readonly instructions: Instruction[] = [];
  readonly entries = [0];
  registerCount: number;
  private readonly byteTables = new Map<string, Uint8Array<ArrayBuffer>>();

  private readonly emitters: Emitters = {
    set: ({ set }) => this.emitSet(Op.One, set),
    anyByte: () => (this.emit(Op.One).bytes = this.byteTable([[0, LAST_BYTE]])),
    anchor: ({ anchor }) => (this.emit(Op.Anchor).anchor = anchor),
    sequence: ({ items }) => items.forEach((item) => this.compile(item)),
    alternation: ({ branches }) => this.alternation(branches, false),
    capture: (node) => this.capture(node),
    atomic: ({ body }) => this.atomic(body),
    repeat: (node) => this.repeat(node),
    look: (node) => this.look(node),
    backReference: ({ group, caseless }) => this.emit(caseless ? Op.CaselessBackReference : Op.BackReference, group),
    call: ({ group }) => this.emit(Op.Call, group),
    conditional: (node) => this.conditional(node),
  };

  constructor(private readonly pattern: Pattern) {
    this.registerCount = groupRegister(pattern.groupCount + 1);
  }

  compile(node: Node): void {
    (this.emitters[node.kind] as (node: Node) => void)(node);
  }

  emit(op: Op, operand = 0): Instruction {
    const instruction = new Instruction(op, operand);
    this.instructions.push(instruction);
    return instruction;
  }

  /** Points a jump or a fork at the next instruction. */
  private land(jump: Instruction): void {
    jump.target = this.instructions.length;
  }

  /** Emits an instruction that stores into a new register, and returns the register. */
  private store(op: Op): number {
    return this.emit(op, this.registerCount++).operand;
  }

  private byteTable(set: CharSet): Uint8Array<ArrayBuffer> {
    const key = set.join();
    let table = this.byteTables.get(key);
    if (!table) {
      this.byteTables.set(key, (table = new Uint8Array(256)));
      for (const [first, last] of set) table.fill(1, first, last + 1);
    }
    return table;
  }

  private emitSet(op: Op, set: CharSet, min = 1, max = 1): void {
    const lastSingle = this.pattern.options & RegexOption.utf8 ? 0x7f : LAST_BYTE;
    const instruction = this.emit(op);
    instruction.bytes = this.byteTable(clip(set, 0, lastSingle));
    instruction.wide = set.some(([, last]) => last > lastSingle) ? set : undefined;
    instruction.min = min;
    instruction.max = Math.min(max, 2 ** 30 - 1);
  }

  private alternation(branches: Node[], behind: boolean): void {
    const exits: Instruction[] = [];
    branches.forEach((branch, index) => {
      const fork = index < branches.length - 1 ? this.emit(Op.Fork) : undefined;
      if (behind) this.emit(Op.StepBack, fixedLength(branch));
      this.compile(branch);
      if (!fork) return;
      exits.push(this.emit(Op.Jump));
      this.land(fork);
    });
    for (const exit of exits) this.land(exit);
  }

  private capture({ group, body }: NodeOf<"capture">): void {
    this.entries[group] ??= this.instructions.length;
    this.emit(Op.Open, group);
    this.compile(body);
    this.emit(Op.Close, group);
  }

  private atomic(body: Node): void {
    if (body.kind === "repeat" && body.body.kind === "set" && !body.lazy) {
      return this.emitSet(Op.PossessiveRun, body.body.set, body.min, body.max);
    }
    const mark = this.store(Op.Mark);
    this.compile(body);
    this.emit(Op.Cut, mark);
  }

  private repeat({ body, min, max, lazy }: NodeOf<"repeat">): void {
    if (body.kind === "set") return this.emitSet(lazy ? Op.LazyRun : Op.GreedyRun, body.set, min, max);
    const skips: Instruction[] = [];
    const copies = max === Infinity ? Math.max(min, 1) : max;
    for (let copy = 1; copy <= copies; copy++) {
      if (copy > min) skips.push(this.emit(lazy ? Op.ForkBack : Op.Fork));
      if (copy === copies && max === Infinity) this.loop(body, lazy);
      else this.compile(body);
    }
    for (const skip of skips) this.land(skip);
  }

  /** One or more iterations. An empty one counts, and is the last. */
  private loop(body: Node, lazy: boolean): void {
    const start = this.instructions.length;
    const position = canBeEmpty(body) ? this.store(Op.NotePosition) : undefined;
    this.compile(body);
    const exit = position === undefined ? undefined : this.emit(Op.JumpIfUnmoved, position);
    this.emit(lazy ? Op.Fork : Op.ForkBack).target = start;
    if (exit) this.land(exit);
  }

  private look({ behind, negated, branches }: NodeOf<"look">): void {
    const position = this.store(Op.NotePosition);
    const mark = this.store(Op.Mark);
    const otherwise = negated ? this.emit(Op.Fork) : undefined;
    this.alternation(branches, behind);
    this.emit(Op.Cut, mark);
    this.emit(Op.Rewind, position);
    if (!otherwise) return;
    this.compile({ kind: "anchor", anchor: "never" });
    this.land(otherwise);
  }

  private conditional({ condition, yes, no }: NodeOf<"conditional">): void {
    const otherwise = this.test(condition);
    this.compile(yes);
    const exit = this.emit(Op.Jump);
    this.land(otherwise);
    this.compile(no);
    this.land(exit);
  }

  /** Returns the instruction whose target is taken if the condition does not hold. */
  private test(condition: Condition): Instruction {
    if (condition === "inCall") return this.emit(Op.JumpUnlessInCall);
    if (typeof condition === "number") return this.emit(Op.JumpUnlessSet, condition);
    const mark = this.store(Op.Mark);
    const otherwise = this.emit(Op.Fork);
    this.look(condition);
    this.emit(Op.Cut, mark);
    return otherwise;
  }
}
