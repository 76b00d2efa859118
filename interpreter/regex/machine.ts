// Runs a program from one position of a subject. What to try after a failure is on a stack of its own, so neither a
// long subject nor a deep recursion touches JavaScript's stack.
import { MATCH_LIMIT, matchError } from "./errors.js";
import type { Spend } from "./match.js";
import { RegexOption } from "./options.js";
import { ANCHOR_TESTS, countRepeated, FAILED, passMember, previousCharacter } from "./positions.js";
import { CURRENT_CALL, GROUPS_IN_USE, groupRegister, type Instruction, Op, type RegexProgram } from "./program.js";

/** A stack entry is one of these and three numbers. */
const enum Entry {
  /** Instruction, position. */
  Choice,
  /** Instruction after the run, its current end, its lowest end. */
  ShorterRun,
  /** Instruction after the run, its current end, how many more members it may take. */
  LongerRun,
  /** Register, its earlier value. */
  Register,
  /** Register, its earlier value, that of the next register. */
  RegisterPair,
  /** Instruction to return to, group. Every register's value at the call follows. */
  Call,
}

const ENTRY_SIZE = 4;
const INITIAL_STACK = 256;
/** 256 MB. A match that needs more ends as one that reaches the match limit. */
const MAX_STACK = 2 ** 26;
const STEPS_PER_REPORT = 4096;

export class Machine {
  readonly registers: Int32Array;
  private readonly utf8: boolean;
  private readonly notEmpty: boolean;
  private stack = new Int32Array(INITIAL_STACK);
  private height = 0;
  private next = 0;
  private subject = "";
  private searchStart = 0;
  private spend: Spend | undefined;
  /** Work that `spend` has not been told of. */
  private steps = 0;
  /** Choices and groups tried from this position, which is close to what PCRE counts for its limit. */
  private tries = 0;

  constructor(
    private readonly program: RegexProgram,
    options: number,
  ) {
    this.registers = new Int32Array(program.registerCount);
    this.utf8 = (options & RegexOption.utf8) !== 0;
    this.notEmpty = (options & RegexOption.notEmpty) !== 0;
  }

  beginSearch(subject: string, start: number, spend: Spend | undefined): void {
    this.subject = subject;
    this.searchStart = start;
    this.spend = spend;
    this.steps = 0;
  }

  endSearch(): void {
    if (this.stack.length > INITIAL_STACK ** 2) this.stack = new Int32Array(INITIAL_STACK);
  }

  /** Reports the steps taken so far, with some from elsewhere. */
  report(moreSteps: number): void {
    this.spend?.(this.steps + moreSteps);
    this.steps = 0;
  }

  /** The end of the match that begins at `start`, or FAILED. */
  run(start: number): number {
    const { instructions } = this.program;
    const { registers } = this;
    for (let register = 0; register < registers.length; register++) registers[register] = -1;
    registers[GROUPS_IN_USE] = 1;
    this.steps += registers.length >> 3;
    this.height = this.next = this.tries = 0;
    let at = start;
    do {
      if (++this.steps >= STEPS_PER_REPORT) this.report(0);
      const instruction = instructions[this.next++]!;
      if (instruction.op === Op.One) at = passMember(this.subject, at, instruction);
      else if (instruction.op !== Op.Accept) at = this.execute(instruction, at);
      else if (registers[CURRENT_CALL]! >= 0) this.leaveCall();
      else if (at > start || !this.notEmpty) return at;
      else at = FAILED;
      if (at === FAILED) at = this.backtrack();
    } while (at !== FAILED);
    return FAILED;
  }

  /** Returns the new position, or FAILED. A switch, because a table of handlers would cost a call for each step. */
  private execute(instruction: Instruction, at: number): number {
    const { operand, target } = instruction;
    switch (instruction.op) {
      case Op.GreedyRun:
      case Op.LazyRun:
      case Op.PossessiveRun:
        return this.startRun(instruction, at);
      case Op.Anchor:
        return ANCHOR_TESTS[instruction.anchor](this.subject, at, this.searchStart) ? at : FAILED;
      case Op.Fork:
        return this.fork(this.next, target, at);
      case Op.ForkBack:
        return this.fork(target, this.next, at);
      case Op.Jump:
        return this.jumpIf(true, target, at);
      case Op.JumpIfUnmoved:
        return this.jumpIf(this.registers[operand] === at, target, at);
      case Op.JumpUnlessSet:
        return this.jumpIf(!this.isSet(operand), target, at);
      case Op.JumpUnlessInCall:
        return this.jumpIf(this.registers[CURRENT_CALL]! < 0, target, at);
      case Op.Rewind:
        return this.registers[operand]!;
      case Op.StepBack:
        return this.stepBack(operand, at);
      case Op.BackReference:
      case Op.CaselessBackReference:
        return this.passReference(operand, at, instruction.op === Op.CaselessBackReference);
      default:
        this.record(instruction, at);
        return at;
    }
  }

  /** The instructions that neither move nor fail. */
  private record({ op, operand }: Instruction, at: number): void {
    if (op === Op.Open) this.open(operand, at);
    else if (op === Op.Close) this.close(operand, at);
    else if (op === Op.NotePosition) this.assign(operand, at);
    else if (op === Op.Mark) this.mark(operand);
    else if (op === Op.Cut) this.height = this.registers[operand]!;
    else this.enterCall(operand);
  }

  /** Undoes everything up to the latest choice and takes its next option. Returns the position there, or FAILED. */
  private backtrack(): number {
    const { stack, registers } = this;
    while (this.height > 0) {
      const top = (this.height -= ENTRY_SIZE);
      const entry: Entry = stack[top]!;
      const first = stack[top + 1]!;
      const second = stack[top + 2]!;
      if (entry === Entry.Register || entry === Entry.RegisterPair) {
        registers[first] = second;
        if (entry === Entry.RegisterPair) registers[first + 1] = stack[top + 3]!;
      } else if (entry !== Entry.Call) {
        this.countTry();
        this.next = first;
        if (entry === Entry.Choice) return second;
        const bound = stack[top + 3]!;
        const at = entry === Entry.ShorterRun ? this.shortenRun(second, bound) : this.lengthenRun(second, bound);
        if (at !== FAILED) return at;
      }
    }
    return FAILED;
  }

  private countTry(): void {
    if (++this.tries > MATCH_LIMIT) throw matchError("matchLimit");
  }

  private push(entry: Entry, first: number, second: number, third: number): void {
    if (this.height === this.stack.length) this.growStack();
    const { stack, height } = this;
    stack[height] = entry;
    stack[height + 1] = first;
    stack[height + 2] = second;
    stack[height + 3] = third;
    this.height = height + ENTRY_SIZE;
  }

  private growStack(): void {
    if (this.stack.length >= MAX_STACK) throw matchError("matchLimit");
    const larger = new Int32Array(this.stack.length * 2);
    larger.set(this.stack);
    this.stack = larger;
  }

  /** Sets a register until backtracking passes this point. */
  private assign(register: number, value: number): void {
    this.push(Entry.Register, register, this.registers[register]!, 0);
    this.registers[register] = value;
  }

  private fork(preferred: number, other: number, at: number): number {
    this.countTry();
    this.push(Entry.Choice, other, at, 0);
    this.next = preferred;
    return at;
  }

  private jumpIf(condition: boolean, target: number, at: number): number {
    if (condition) this.next = target;
    return at;
  }

  private startRun(instruction: Instruction, at: number): number {
    const { op, min, max } = instruction;
    const { subject } = this;
    let count = 0;
    for (; count < min && at !== FAILED; count++) at = passMember(subject, at, instruction);
    const lowest = at;
    if (op !== Op.LazyRun && at !== FAILED) {
      for (let end; count < max && (end = passMember(subject, at, instruction)) !== FAILED; count++) at = end;
    }
    this.steps += count;
    if (at === FAILED || min === max) return at;
    this.countTry();
    if (op === Op.LazyRun) this.push(Entry.LongerRun, this.next, at, max - min);
    else if (op === Op.GreedyRun && at > lowest) this.push(Entry.ShorterRun, this.next, at, lowest);
    return at;
  }

  private shortenRun(at: number, lowest: number): number {
    const { follower } = this.program.instructions[this.next - 1]!;
    do at = Math.max(lowest, previousCharacter(this.subject, at, this.utf8));
    while (at > lowest && this.rulesOut(follower, at));
    if (at > lowest) this.push(Entry.ShorterRun, this.next, at, lowest);
    return at;
  }

  private lengthenRun(at: number, room: number): number {
    const run = this.program.instructions[this.next - 1]!;
    do at = passMember(this.subject, at, run);
    while (at !== FAILED && --room > 0 && this.rulesOut(run.follower, at));
    if (at !== FAILED && room > 0) this.push(Entry.LongerRun, this.next, at, room);
    return at;
  }

  /** A position that is passed over counts as tried. */
  private rulesOut(follower: Instruction | undefined, at: number): boolean {
    if (follower === undefined || passMember(this.subject, at, follower) !== FAILED) return false;
    this.steps++;
    this.tries++;
    return true;
  }

  private stepBack(count: number, at: number): number {
    for (; count > 0 && at !== FAILED; count--, this.steps++) at = previousCharacter(this.subject, at, this.utf8);
    return at;
  }

  private isSet(group: number): boolean {
    return group < this.registers[GROUPS_IN_USE]! && this.registers[groupRegister(group)]! >= 0;
  }

  private passReference(group: number, at: number, caseless: boolean): number {
    if (!this.isSet(group)) return FAILED;
    const start = this.registers[groupRegister(group)]!;
    const end = this.registers[groupRegister(group) + 1]!;
    const count = countRepeated(this.subject, at, start, end, caseless);
    this.steps += count;
    return count === end - start ? at + count : FAILED;
  }

  /** As in PCRE, a group gets its earlier text back only when backtracking leaves it by its start. */
  private open(group: number, at: number): void {
    const register = groupRegister(group);
    this.countTry();
    this.push(Entry.RegisterPair, register, this.registers[register]!, this.registers[register + 1]!);
    this.assign(register + 2, at);
  }

  private close(group: number, at: number): void {
    const { registers } = this;
    const register = groupRegister(group);
    const call = registers[CURRENT_CALL]!;
    if (group >= registers[GROUPS_IN_USE]!) this.assign(GROUPS_IN_USE, group + 1);
    if (call >= 0 && this.stack[call + 2] === group) return this.leaveCall();
    registers[register] = registers[register + 2]!;
    registers[register + 1] = at;
  }

  private mark(register: number): void {
    // The cut will drop the entries that would undo this register.
    this.assign(GROUPS_IN_USE, this.registers[GROUPS_IN_USE]!);
    this.assign(register, this.height + ENTRY_SIZE);
  }

  private enterCall(group: number): void {
    const call = this.height;
    this.countTry();
    this.push(Entry.Call, this.next, group, 0);
    this.registers.forEach((value, register) => this.assign(register, value));
    this.steps += this.registers.length;
    this.registers[CURRENT_CALL] = call;
    this.next = this.program.entries[group]!;
  }

  /** Gives the caller its groups back. Backtracking may still re-enter the call. */
  private leaveCall(): void {
    const call = this.registers[CURRENT_CALL]!;
    this.next = this.stack[call + 1]!;
    this.steps += this.registers.length;
    for (let register = CURRENT_CALL; register < this.registers.length; register++) {
      const saved = this.stack[call + (register + 1) * ENTRY_SIZE + 2]!;
      if (saved !== this.registers[register]) this.assign(register, saved);
    }
  }
}
