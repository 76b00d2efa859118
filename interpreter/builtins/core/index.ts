// The language itself: control, definitions, contexts and integers.
import type { Builtins } from "../../builtin.js";
import { comparisons } from "./comparisons.js";
import { conditionals } from "./conditionals.js";
import { contexts } from "./contexts.js";
import { counters } from "./counters.js";
import { definitions } from "./definitions.js";
import { escapes } from "./escapes.js";
import { evaluation } from "./evaluation.js";
import { events } from "./events.js";
import { expansion } from "./expansion.js";
import { integers } from "./integers.js";
import { introspection } from "./introspection.js";
import { locals } from "./locals.js";
import { loops } from "./loops.js";
import { predicates } from "./predicates.js";
import { symbolTable } from "./symbol-table.js";

export const core: Builtins = {
  ...conditionals,
  ...loops,
  ...definitions,
  ...locals,
  ...evaluation,
  ...escapes,
  ...contexts,
  ...integers,
  ...counters,
  ...comparisons,
  ...predicates,
  ...expansion,
  ...symbolTable,
  ...events,
  ...introspection,
};
