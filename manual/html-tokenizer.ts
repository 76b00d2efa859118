// parse5 reads a character at a time, and makes a token of every word and every space. This reads a run of plain text
// or a plain tag in one step, and leaves all else to it. It overrides protected methods, so parse5's version is pinned.
import { type Token, Tokenizer, TokenizerMode } from "parse5";

/** The parser treats white space at the start of a text specially, so a run never starts with it. */
const TEXT_RUN = /[^\s<&\0\ud800-\udfff][^<&\0\r\ud800-\udfff]+/y;
/** From a tag's name to its end. */
const PLAIN_TAG = /([a-z][a-z\d]*)(?: ([a-z]+)="([^"&\0\r\ud800-\udfff]*)")?( ?\/)?>/y;

export class QuickTokenizer extends Tokenizer {
  protected override _stateData(codePoint: number): void {
    const run = this.match(TEXT_RUN)?.[0];
    if (run === undefined) return super._stateData(codePoint);
    this._emitCodePoint(codePoint);
    this._advanceBy(run.length - 1);
    this._emitChars(run.slice(1));
  }

  protected override _stateTagName(codePoint: number): void {
    const token = this.currentToken as Token.TagToken;
    const tag = token.tagName === "" ? this.match(PLAIN_TAG) : null;
    if (!tag) return super._stateTagName(codePoint);
    token.tagName = tag[1]!;
    if (tag[2] !== undefined) token.attrs.push({ name: tag[2], value: tag[3]! });
    token.selfClosing = tag[4] !== undefined;
    this._advanceBy(tag[0].length - 1);
    this.state = TokenizerMode.DATA;
    this.emitCurrentTagToken();
  }

  /** At the current character. */
  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.preprocessor.pos;
    return pattern.exec(this.preprocessor.html);
  }
}
