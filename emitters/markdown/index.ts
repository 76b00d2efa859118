// The Markdown format.
import type { Emitter } from "../emitter.js";
import type { FlowBlock } from "../flow/blocks.js";
import { Book, type BookOptions, contentsSheet, type Sheet } from "../flow/book.js";
import { toMarkdown } from "./write.js";

const EXTENSION = ".md";

export const emitMarkdown: Emitter<BookOptions> = function* (documentation, options) {
  const book = new Book(documentation, options);
  const write = (sheet: Sheet): string => {
    const top: FlowBlock[] = book.isJoined ? [{ type: "anchors", anchors: [""] }] : [];
    return toMarkdown([...top, ...sheet.blocks], {
      urlOf: (href) => book.url(href, sheet, EXTENSION),
      imageUrl: (src) => book.imageUrl(src, sheet),
      idOf: (anchor) => book.idOf({ sheet, anchor: anchor || undefined }),
    });
  };
  yield* book.files(EXTENSION, (sheets) => sheets.map(write).join("\n"));
  if (book.singleFile) return;
  yield* options.images ?? [];
  // llms.txt is a title, a quoted summary and lists of links, just as the table of contents is.
  yield { path: "llms.txt", content: write(contentsSheet(documentation)) };
};
