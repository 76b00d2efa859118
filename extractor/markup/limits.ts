// What happens to markup that is beyond a limit.
import { plain, type Markup } from "./markup.js";
import { MarkupLimitError } from "./sanitize.js";

/** `markup`, except that a passage beyond a limit is shown plain, with a warning. */
export function withinLimits(markup: Markup): Markup {
  return (passage, line, context) => {
    try {
      return markup(passage, line, context);
    } catch (error) {
      // The parsers recurse, so they can run out of stack before there is a tree to measure.
      if (!(error instanceof MarkupLimitError || error instanceof RangeError)) throw error;
      const reason = error instanceof MarkupLimitError ? error.message : "is nested too deeply";
      context?.warn?.("markup-limit", `this text is shown plain, because it ${reason}`, line);
      return plain(passage, line);
    }
  };
}
