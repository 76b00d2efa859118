// The colours of help on a terminal. They are the terminal's own, so that they suit a light and a dark one.
import type { Paint, PaintRole } from "../emitters/text/entry.js";

const CODES: Record<PaintRole, string> = {
  title: "1",
  heading: "1",
  strong: "1",
  syntax: "1;36",
  code: "36",
  link: "36",
  example: "32",
  parameter: "4",
  emphasis: "3",
};

export const paint: Paint = (text, role) => `\x1b[${CODES[role]}m${text}\x1b[0m`;

/** `text` as standard output should get it: in colour only on a terminal, and only if the user does not object. */
export function forOutput(text: string, isTerminal: boolean): string {
  const isColourful = isTerminal && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  return isColourful ? text : text.replace(/\x1b\[[\d;]*m/g, "");
}
