import { describe, expect } from "vitest";
import { useBothBrowsers } from "./browsers.js";
import { SHOP, siteOf } from "./support.js";

const eventually = (read) => expect.poll(read, { timeout: 30_000 });

describe.each(useBothBrowsers())("from a file, in $name", ({ test, open }) => {
  test("an example is run, edited, stopped, reset and shared", async () => {
    const reader = await open(`${siteOf(SHOP).url}/index.html`);
    const { shown } = reader;
    await reader.click("Run");
    await eventually(() => shown("output .value")).toEqual(["3", '"<b>hi</b>"', "2"]);
    expect(await shown("output .printed")).toEqual(["<b>hi</b>\n"]);
    expect(await shown("output .stated")).toEqual(["stated: 3"]);
    expect(await shown("output b")).toEqual([]);
    const original = await reader.code();

    await reader.replaceCode('(list "é)"\n(Shop:total (sequence 1 4)))\n\n(* 2 3)');
    expect(await reader.code()).toBe('(list "é)"\n  (Shop:total (sequence 1 4)))\n\n(* 2 3)');
    await eventually(() => shown("[role=textbox] .n")).toEqual(["1", "4", "2", "3"]);
    await eventually(() => shown("[role=textbox] .paired")).toEqual(["(", ")"]);
    await reader.press("Control", "Enter");
    await eventually(() => shown("output .value")).toEqual(['("é)" 10)', "6"]);

    await reader.replaceCode("(while true (sleep 100))");
    await reader.click("Run");
    await reader.click("Stop");
    await eventually(() => shown("output")).toEqual(["Stopped."]);
    await reader.click("Reset");
    expect([await reader.code(), await shown("output")]).toEqual([original, [""]]);

    const code = '(Shop:total (list 40 (length "&#")))';
    await reader.replaceCode(code);
    await reader.click("Share");
    const friend = await open(await reader.page.evaluate("location.href"));
    await eventually(friend.code).toBe(code);
    expect(await friend.shown("output")).toEqual([expect.stringContaining("It runs when you press Run")]);
    await friend.click("Run");
    await eventually(() => friend.shown("output .value")).toEqual(["42"]);
    expect([...reader.problems, ...friend.problems]).toEqual([]);
  });

  test("the prompt completes, remembers, helps, and keeps its state through a stop", async () => {
    const reader = await open(`${siteOf(SHOP).url}/playground.html`);
    const { shown } = reader;
    await reader.replaceCode("(set 'sum (tot");
    await eventually(() => shown("[role=option]")).toEqual(["Shop:total"]);
    await reader.press("Tab");
    await reader.type("\n'(5 6)))\n");
    await eventually(() => shown("output .value")).toEqual(["11"]);
    await reader.type("(help Shop:total)\n");
    await eventually(() => shown("output .printed")).toEqual(["(Shop:total prices)\n  Adds the prices up.\n"]);

    await reader.type("(sleep 1000000)\n");
    await reader.click("Stop");
    await eventually(() => shown("output .note")).toContain("Stopped.");
    await reader.replaceCode("(inc sum)\n");
    await reader.press("ArrowUp");
    await reader.press("Enter");
    await eventually(() => shown("output .value")).toEqual(["11", "12", "13"]);

    await reader.click("Share");
    const friend = await open(await reader.page.evaluate("location.href"));
    await eventually(friend.code).toMatch(/^\(set 'sum [^]*\(inc sum\)$/);
    expect(await friend.shown("output .value")).toEqual([]);
    await friend.click("Run");
    await eventually(() => friend.shown("output .value")).toEqual(["11", "12", "13"]);
    expect([...reader.problems, ...friend.problems]).toEqual([]);
  });

  test("a site in one file runs what needs no module", async () => {
    const reader = await open(siteOf({ ...SHOP, "README.md": "```newlisp\n(* 6 7)\n```\n" }, [], "all.html").url);
    await reader.click("Run");
    await eventually(() => reader.shown("output .value")).toEqual(["42"]);
    expect(reader.problems).toEqual([]);
  });
});
