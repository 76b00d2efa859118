// Answers `nldoc help NAME` from the cache alone. Whatever is unusual is left to the command itself.
import { fstatSync, writeSync } from "node:fs";
import { forOutput } from "../colours.js";
import { FULL_WIDTH } from "../showing.js";
import type { Topic } from "../topic.js";
import { answerOf, HELP_SWITCHES } from "./answer.js";
import { helpSources } from "./sources.js";

/** Returns whether it has printed the answer. */
export function helpFromCache(args: string[]): boolean {
  const [name, ...others] = args.filter((arg) => !HELP_SWITCHES.has(arg));
  const topics = name === undefined || others.length > 0 || /^-[-h]/.test(name) ? undefined : cachedTopics(name);
  if (!topics) return false;
  // `process.stdout` loads Node's streams, which only a terminal is worth.
  const isTerminal = fstatSync(1).isCharacterDevice() && process.stdout.isTTY;
  if (isTerminal && process.stdout.columns < FULL_WIDTH) return false;
  const answer = forOutput(answerOf(topics, new Set(args)), isTerminal);
  if (!isTerminal) return writeDirectly(Buffer.from(answer));
  process.stdout.write(answer);
  return true;
}

function cachedTopics(name: string): Topic[] | undefined {
  for (const { cache } of helpSources()) {
    const topics = cache.get((known) => known.named(name));
    if (topics?.length !== 0) return topics;
  }
  return undefined;
}

/** After a failure the command tries again, and reports it. */
function writeDirectly(bytes: Buffer): boolean {
  try {
    const written = writeSync(1, bytes);
    if (written < bytes.length) process.stdout.on("error", () => {}).write(bytes.subarray(written));
    return true;
  } catch {
    return false;
  }
}
