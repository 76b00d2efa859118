import { expect, test } from "vitest";
import { diffManuals, formatDiff } from "../../checks/diff/manual.js";
import { entry, read } from "./support.js";

const older = read(entry("gone", ["(gone)"]) + entry("f", ["(f a)", "(f)"]) + entry("g", ["(g [a ... ])"])).page;
const newer = read(entry("f", ["(f)", "(f a [b])"]) + entry("g", ["(g [a ...])"]) + entry("new", ["(new)"])).page;

test("lists added and removed names and changed patterns, but no change of spacing", () => {
  expect(formatDiff(diffManuals(older, newer))).toBe(
    "Added (1):\n  new\n\nRemoved (1):\n  gone\n\nChanged call patterns (1):\n  f\n    - (f a)\n    + (f a [b])\n",
  );
});

test("says so when nothing changed", () => {
  expect(formatDiff(diffManuals(older, older))).toMatch(/are the same/);
});
