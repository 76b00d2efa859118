// Lists and arrays.
import type { Builtins } from "../../builtin.js";
import { associations } from "./associations.js";
import { elements } from "./elements.js";
import { growing } from "./growing.js";
import { constructors } from "./constructors.js";
import { mapping } from "./mapping.js";
import { ordering } from "./ordering.js";
import { parts } from "./parts.js";
import { patterns } from "./patterns.js";
import { progressions } from "./progressions.js";
import { references } from "./references.js";
import { replacing } from "./replacing.js";
import { searching } from "./searching.js";
import { sets } from "./sets.js";

export const lists: Builtins = {
  ...associations,
  ...elements,
  ...growing,
  ...constructors,
  ...mapping,
  ...ordering,
  ...parts,
  ...patterns,
  ...progressions,
  ...references,
  ...replacing,
  ...searching,
  ...sets,
};
