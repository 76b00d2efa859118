// The text format.
import type { EmitOptions, Emitter } from "../emitter.js";
import type { SpanLink } from "../flow/blocks.js";
import { Book, type Sheet } from "../flow/book.js";
import { layOut } from "./layout.js";
import { DEFAULT_WIDTH, plainDialect } from "./plain.js";

export interface TextOptions extends EmitOptions {
  /** The column at which prose wraps. */
  width?: number;
  /** Whether a link shows its target, as `name <#anchor>`. On by default. */
  links?: boolean;
}

const EXTENSION = ".txt";

export const emitText: Emitter<TextOptions> = (documentation, options) => {
  const { width = DEFAULT_WIDTH, links = true } = options;
  const book = new Book(documentation, options);
  const write = (sheet: Sheet): string => {
    // A name is its own address, so only the links that an author wrote are worth the room.
    const urlOf = ({ href, implied }: SpanLink): string | undefined =>
      implied ? undefined : book.url(href, sheet, EXTENSION);
    const dialect = plainDialect(links ? { urlOf } : {});
    return `${layOut(sheet.blocks, { dialect, indent: 0, width }).join("\n")}\n`;
  };
  return book.files(EXTENSION, (sheets) => sheets.map(write).join("\n\n"));
};
