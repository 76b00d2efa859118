// Users' templates. This module holds the whole Handlebars compiler, so import it only when there are some.
import Handlebars from "handlebars/dist/cjs/handlebars.js";
import { UsageError } from "../../model/diagnostics.js";
import type { SourceFile } from "../../model/documentation.js";
import { nearestSpellings } from "../../model/spelling.js";
import type { Templates } from "./options.js";
import { TEMPLATE_NAMES } from "./templates.js";

/** `entry.hbs` replaces the template `entry`. A file with a new name is a partial that the others include. */
export function compileTemplates(files: readonly SourceFile[]): Templates {
  for (const { file } of files) checkIsUsed(file, files);
  return new Map(
    files.map(({ file, text }) => {
      blaming(file, () => Handlebars.precompile(text));
      const template = Handlebars.compile(text, { preventIndent: true });
      return [nameOf(file), (view, options) => blaming(file, () => template(view, options))];
    }),
  );
}

function nameOf(file: string): string {
  return file.replace(/^.*[/\\]|\.hbs$/g, "");
}

function checkIsUsed(file: string, files: readonly SourceFile[]): void {
  const name = nameOf(file);
  if ((TEMPLATE_NAMES as string[]).includes(name)) return;
  if (files.some((other) => other.file !== file && other.text.includes(name))) return;
  const [nearest] = nearestSpellings(name, TEMPLATE_NAMES);
  const advice = nearest ? `did you mean ${nearest}.hbs?` : `the templates are ${TEMPLATE_NAMES.join(", ")}`;
  throw new UsageError(`${file}: no template is called "${name}", and none includes it; ${advice}`);
}

function blaming<Result>(file: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof UsageError) throw error;
    const { message, lineNumber } = error as Error & { lineNumber?: number };
    const line = lineNumber ?? /on line (\d+)/.exec(message)?.[1];
    throw new UsageError(`${file}${line === undefined ? "" : `:${line}`}: the template is faulty: ${message}`);
  }
}
