// Strings and regular expressions.
import type { Builtins } from "../../builtin.js";
import { characters } from "./characters.js";
import { conversions } from "./conversions.js";
import { encodings } from "./encodings.js";
import { json } from "./json.js";
import { locale } from "./locale.js";
import { packing } from "./packing.js";
import { patterns } from "./patterns.js";
import { splitting } from "./splitting.js";
import { xml } from "./xml.js";

export const strings: Builtins = {
  ...characters,
  ...conversions,
  ...encodings,
  ...json,
  ...locale,
  ...packing,
  ...patterns,
  ...splitting,
  ...xml,
};
