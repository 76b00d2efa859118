// The JSON Schema of nldoc.config.json. schemas/config.schema.json is its committed copy.
import { type Option, OPTIONS } from "./table.js";

export function configurationSchema(): object {
  const properties = Object.entries<Option>(OPTIONS)
    .filter(([, { notInFile }]) => !notInFile)
    .map(([name, option]) => [name, schemaOf(option)]);
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "nldoc.config.json",
    description: "The options of nldoc. Paths count from this file's folder, and must stay inside it.",
    type: "object",
    additionalProperties: false,
    properties: { $schema: { type: "string" }, ...Object.fromEntries(properties) },
  };
}

function schemaOf({ kind: { schema }, flag, help, repeatable }: Option): object {
  const description = flag?.startsWith("--no-") ? `if false, ${help}` : help;
  return { description, ...(repeatable ? { anyOf: [schema, { type: "array", items: schema }] } : schema) };
}
