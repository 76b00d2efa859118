import { requiredLiteral, type Retry, retryOf, startBytes } from "./analysis.js";
import { Machine } from "./machine.js";
import type { Match, Spend } from "./match.js";
import { RegexOption } from "./options.js";
import { FAILED } from "./positions.js";
import { compileProgram, GROUPS_IN_USE, groupRegister } from "./program.js";
import type { Pattern } from "./tree.js";
import { isContinuation } from "./utf8.js";

/** Looking for the required literal in more bytes than this could cost more than the match. */
const LITERAL_SEARCH_LIMIT = 1000;
const STEPS_TO_COMPILE_AN_INSTRUCTION = 120;
const STEPS_A_SEARCH = 24;

/** Our own matcher, for every pattern: it picks the positions worth trying and runs the machine on them. */
export class Backtracker {
  private readonly machine: Machine;
  private readonly retry: Retry;
  private readonly startBytes: Uint8Array | undefined;
  private readonly literal: string[] | undefined;
  private readonly utf8: boolean;

  constructor(pattern: Pattern, spend?: Spend) {
    const program = compileProgram(pattern);
    spend?.(STEPS_TO_COMPILE_AN_INSTRUCTION * (20 + program.instructions.length));
    this.machine = new Machine(program, pattern.options);
    this.retry = retryOf(pattern);
    this.startBytes = startBytes(pattern);
    this.literal = requiredLiteral(pattern.root);
    this.utf8 = (pattern.options & RegexOption.utf8) !== 0;
  }

  match(subject: string, start: number, spend?: Spend): Match | undefined {
    this.machine.beginSearch(subject, start, spend);
    try {
      return this.search(subject, start);
    } finally {
      this.machine.endSearch();
    }
  }

  private search(subject: string, start: number): Match | undefined {
    const last = this.retry === "nowhere" ? start : subject.length;
    let at = start;
    let end = FAILED;
    for (; at <= last; at++) {
      if (!this.canStartAt(subject, at, at === start)) continue;
      if (this.lacksLiteral(subject, at) || (end = this.machine.run(at)) !== FAILED) break;
    }
    this.machine.report(at - start + STEPS_A_SEARCH);
    return end === FAILED ? undefined : this.matchOf(subject, at, end);
  }

  private canStartAt(subject: string, at: number, isFirst: boolean): boolean {
    if (this.retry === "afterNewlines" && !isFirst && subject[at - 1] !== "\n") return false;
    if (at === subject.length) return this.startBytes === undefined;
    const byte = subject.charCodeAt(at);
    return this.startBytes?.[byte] !== 0 && !(this.utf8 && isContinuation(byte));
  }

  private lacksLiteral(subject: string, at: number): boolean {
    if (!this.literal || subject.length - at >= LITERAL_SEARCH_LIMIT) return false;
    return !this.literal.some((spelling) => subject.includes(spelling, at));
  }

  private matchOf(subject: string, start: number, end: number): Match {
    const { registers } = this.machine;
    const starts = [start];
    const groups: (string | undefined)[] = [subject.slice(start, end)];
    for (let group = 1; group < registers[GROUPS_IN_USE]!; group++) {
      const from = registers[groupRegister(group)]!;
      starts.push(from);
      groups.push(from < 0 ? undefined : subject.slice(from, registers[groupRegister(group) + 1]));
    }
    return { start, end, groups, groupStarts: () => starts };
  }
}
