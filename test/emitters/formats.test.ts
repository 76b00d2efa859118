import { describe, expect, test } from "vitest";
import { FORMATS } from "../../emitters/formats.js";
import { newestFirst } from "../../emitters/versions.js";
import { textOf } from "../../model/prose.js";
import { documentation, files, html, LIBRARY, saying, single } from "./models.js";

// The site and the offline readers have tests of their own.
describe.each(
  FORMATS.filter((format) => format !== "docset" && format !== "epub").filter((format) => format !== "html"),
)("%s", (format) => {
  test("names every entry in a single file, grouped and undocumented ones too", async () => {
    const output = await single(format, LIBRARY);
    for (const pattern of ["(Geo:area num", "(Geo:width box)", "(Geo:height box)", "(Geo:helper x)"])
      expect(output).toContain(pattern);
  });

  test("leaves the model as it was", async () => {
    const model = structuredClone(LIBRARY);
    await files(format, model);
    expect(model).toEqual(LIBRARY);
  });

  test("writes one file for a model without pages", async () => {
    expect(await single(format, documentation())).toBeTypeOf("string");
  });

  test("lets no control character through", async () => {
    const output = await single(format, saying("red\x1b[31m\x07\x9b\x01\x02\x00"));
    expect(output).toContain("red");
    expect(output).not.toMatch(/[\x00-\x08\x0b-\x1f\x7f-\x9f]/);
  });
});

test.each(["text", "markdown", "sxml", "man", "vim"])("%s says once what a group shares", async (format) => {
  expect((await single(format, LIBRARY)).match(/Gives one side/g)).toHaveLength(1);
});

test.each([
  [["1.9", "1.10"], "1.10"],
  [["2.0 now", "1.9 then"], "2.0 now"],
  [["1.0.1", "1.0"], "1.0.1"],
  [["2020-05-01", "2020-01-09"], "2020-05-01"],
  [["draft", "final"], "final"],
])("the newest of %j is %s", (versions, newest) => {
  expect(textOf(newestFirst(versions.map(html))[0])).toBe(newest);
});
