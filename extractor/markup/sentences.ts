// Tells from a line's end whether its sentence goes on. Many authors put no stop there.
import type { Line } from "./lines.js";

/** Words that cannot end a sentence, in English and a few other languages. */
const NEEDS_MORE = new Set(
  `a an the and or nor but of to into onto from with without within by as at than that which whose if when where whether
   unless because is are be been was were will would can may must should has have its their each every using via between
   for in on like e.g. i.e. der die das den dem des ein eine einen einer und oder mit von für wenn le la les un une du de et
   ou avec pour el los las una y con para и или в на для`.split(/\s+/),
);
const JOINS =
  /^(?:and|or|but|otherwise|else|which|whose|that|when|if|unless|because|with|without|of|to|from|for|in|as|than|e\.g\.|i\.e\.)\s/;
/** Code or a parameter that no verb follows, and that is thus no subject. */
const NAME_IN_MID_SENTENCE =
  /^(?:<\w[^<>]{0,40}>|['"`]\S{1,40}['"`])(?:[.,;)]|$| (?:and|or|if|in|of|to|for|when|with)\b)/;
const STOP = /[.!?:。！？][)"'»”]?$|<(?:br ?\/?|\/[a-z\d]+)>$/i;

/** Whether the sentence cannot end with this line. */
export function needsMore(line: string): boolean {
  const last = line.slice(-1);
  if (last === "," || last === "，" || last === "、") return true;
  return NEEDS_MORE.has(line.slice(line.lastIndexOf(" ") + 1));
}

export function hasStop(line: string): boolean {
  return STOP.test(line.slice(-20)) && !needsMore(line);
}

/** Whether `next` finishes a sentence that `line` leaves open, and does not start one in lower case. */
export function goesOn(line: string, next: string): boolean {
  const following = next.trimStart();
  if (line === "" || following === "" || hasStop(line)) return false;
  if (/^(?:[-*+•]\s|&bull;|\d+[.)]\s|```|<\/?(?:p|pre|h\d|[uo]l|table|blockquote|center|br|hr)\b)/i.test(following))
    return false;
  if (line.endsWith(",") && /^\p{Lu}/u.test(following) && describesAction(following)) return false;
  if (needsMore(line) || (/\([^()]*$/.test(line.slice(-200)) && /^[^(]*\)/.test(following))) return true;
  if (JOINS.test(following) && (/^(?:and|or|but|otherwise|else|wh)/.test(following) || line.length >= 40)) return true;
  // An author who starts sentences in capitals, or who has run out of room, starts none here.
  if (line.length >= 55) return /^[\p{Ll}\d]|^\([^()]*\)\.$/u.test(following) || NAME_IN_MID_SENTENCE.test(following);
  return /^\p{Ll}/u.test(following) && /^(?:<\S+>:? +)?\p{Lu}\S* +\S+ +\S/u.test(line);
}

const THIRD_PERSON =
  /^[a-z]+[^s']s (?:an?|the|all|each|every|any|its|one|two|this|whether|if|true|nil|up|out)\b|^this (?:\w+ )?(?:function|macro|routine|command|procedure|method)\b/i;
const VERB =
  /^(?:return|get|give|set|reset|make|create|build|check|test|convert|print|display|show|draw|read|write|add|remove|delete|find|compute|calculate|count|parse|load|save|run|call|sort|define|initiali[sz]e|evaluate|generate|send|open|close|take|put|turn|update|apply|handle)(?:e?s)? (?!and\b|for\b|of\b)\S/i;

/** Whether a text opens by saying what something does, which no heading does. */
export function describesAction(text: string): boolean {
  return THIRD_PERSON.test(text) || VERB.test(text);
}

/** One long line does not mean that the others could have been as long. */
const MAX_WIDTH = 80;
/** `Note:`, `Stage 2:` */
const LABEL = /^\s?\p{Lu}[\p{L}-]{1,14}(?: [\p{L}\d]{1,12})?:(?:\s|$)|^\s?(?:examples?|usage|returns?|note):\s/u;
const FIRST_WORD = /^\s*([^ ]*)/;
/** `name : list -> number` */
const SIGNATURE = /^\S+ ?::? .*->/;
/** `name - what it means` */
const TERM = /^\s*[^\s*-]\S{0,39}(?: \[[^\]]{1,30}\])? +(?:[-–—=]|--) +\S/;

export function widthOf(lines: readonly Line[]): number {
  return Math.min(
    MAX_WIDTH,
    lines.reduce((widest, { text }) => Math.max(widest, text.length), 0),
  );
}

/**
 * The break that the author meant between `last` and `line`. Many write a statement a line, without stops, and a line
 * that was merely wrapped would have been filled up to `width`.
 */
export function breakBetween(
  last: string,
  line: string,
  next: string | undefined,
  width: number,
): "paragraph" | "line" | undefined {
  if (last === "" || needsMore(last)) return undefined;
  if (
    LABEL.test(line) ||
    (SIGNATURE.test(last) && !/^\s*->/.test(line)) ||
    (TERM.test(line) && (last.endsWith(":") || TERM.test(last) || TERM.test(next ?? "")))
  )
    return "paragraph";
  if (STOP.test(last.slice(-20)) || /[;>-]$/.test(last) || /^\s*(?:<|and\b|or\b)/.test(line)) return undefined;
  const room = width - last.length - FIRST_WORD.exec(line)![1]!.length;
  if (/^\p{Lu}\p{Ll}* \S/u.test(line) && (room > 8 || describesAction(line))) return "paragraph";
  return room > 15 ? "line" : undefined;
}
