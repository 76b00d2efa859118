export { RegexError } from "./errors.js";
export type { Match, Spend } from "./match.js";
export { parseOptionLetters, RegexOption } from "./options.js";
export { Regex, RegexCache } from "./regex.js";
