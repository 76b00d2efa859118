import { join } from "node:path";
import { expect, test } from "vitest";
import { findManual, manualLocations, requireManual } from "../../manual/locate.js";
import { folderWith } from "../support/commands.js";

test.each(["newlisp/newlisp_manual.html", "doc/newlisp/newlisp_manual.html"])(
  "NEWLISPDIR leads to %s first",
  (path) => {
    const folder = folderWith({ [path]: "<p>" });
    expect(findManual(manualLocations({ NEWLISPDIR: join(folder, "newlisp") }))).toBe(join(folder, path));
  },
);

test.each([
  ["linux", "/usr/share/doc/newlisp/newlisp_manual.html"],
  ["darwin", "/opt/homebrew/share/doc/newlisp/newlisp_manual.html"],
  ["win32", "C:\\Program Files (x86)\\newlisp\\newlisp_manual.html"],
])("knows the usual place on %s", (platform, place) => {
  expect(manualLocations({}, platform)).toContain(place);
});

test("says where it looked", () => {
  const folder = folderWith();
  expect(() => requireManual([join(folder, "a.html"), folder])).toThrow(
    `Looked for:\n  ${join(folder, "a.html")}\n  ${folder}`,
  );
});
