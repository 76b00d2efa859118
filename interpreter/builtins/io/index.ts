// Printing, files and the environment.
import type { Builtins } from "../../builtin.js";
import { debugging } from "./debugging.js";
import { directories } from "./directories.js";
import { environment } from "./environment.js";
import { files } from "./files.js";
import { handles } from "./handles.js";
import { printing } from "./printing.js";
import { prompt } from "./prompt.js";
import { reading } from "./reading.js";
import { saving } from "./saving.js";
import { writing } from "./writing.js";

export const io: Builtins = {
  ...printing,
  ...handles,
  ...reading,
  ...writing,
  ...files,
  ...directories,
  ...environment,
  ...saving,
  ...prompt,
  ...debugging,
};
