import { expect } from "vitest";
import { accessibilityViolations, useBrowser } from "../support/browser.js";
import { testWith } from "../support/programs.js";
import { siteOf } from "./support.js";

const test = testWith("chromium");
const open = useBrowser();
const PROJECT = {
  "lib/größe #1.lsp": `;; @module sizes
(context 'Size)
;; @syntax (Size:a->b <x>)
;; Turns &lt;img src=x&gt; into b. Not this sentence.
(define (a->b x) (- (+ x 2) 1))
;; @syntax (Size:twice <x>)
;; Doubles, unlike 'Size:a->b'.
(define (twice x) (a->b x))
`,
  "README.md": "Use `Size:a->b` or `Far:away`.\n\n```newlisp\n(- (+ 1 (Size:twice 2)))\n```\n\n[A section](#top)\n",
  "far.json": JSON.stringify({
    entries: [{ name: "Far:away", url: "far.html#away", syntax: ["(Far:away miles)"], summary: "Goes." }],
  }),
};
const SOURCE = `lib/${encodeURIComponent("größe #1")}.lsp.src.html`;

async function previewOf(page, name) {
  await page.mouse.move(0, 0);
  await page.getByRole("tooltip").waitFor({ state: "detached" });
  await page.locator("main").getByRole("link", { name, exact: true }).first().hover();
  return (await page.getByRole("tooltip").innerText()).split(/\n+/);
}

for (const [output, front] of [
  ["site", "/index.html"],
  ["site.html", ""],
]) {
  test(`hovering over a name in ${output} shows its call pattern and summary`, async () => {
    const { url } = siteOf(PROJECT, ["--link-index", "far.json=https://far.example/"], output);
    const { page, requests, problems } = await open(url + front);
    expect(requests.filter((each) => each.includes("previews"))).toEqual([]);
    expect(await previewOf(page, "Size:a->b")).toEqual(["(Size:a->b x)", "Turns <img src=x> into b."]);
    expect(await accessibilityViolations(page)).toEqual([]);
    expect(await previewOf(page, "Size:twice")).toEqual(["(Size:twice x)", "Doubles, unlike Size:a->b."]);
    expect(await previewOf(page, "Far:away")).toEqual(["(Far:away miles)", "Goes."]);
    expect((await previewOf(page, "-"))[0]).toMatch(/^\(- /);
    expect((await previewOf(page, "+"))[0]).toMatch(/^\(\+ /);
    expect(problems).toEqual([]);
  });
}

test("the focus shows a preview on a source page, within a phone's width, until Escape", async () => {
  const { page } = await open(`${siteOf(PROJECT).url}/${SOURCE}`, { viewport: { width: 320, height: 600 } });
  const link = page.getByRole("link", { name: "a->b", exact: true }).last();
  await page.keyboard.press("Tab");
  await link.focus();
  const preview = page.getByRole("tooltip");
  expect(await preview.textContent()).toContain("(Size:a->b x)");
  expect(await link.getAttribute("aria-describedby")).toBe(await preview.getAttribute("id"));
  const { x, width } = await preview.boundingBox();
  expect([x >= 0, x + width <= 320]).toEqual([true, true]);
  await page.keyboard.press("Escape");
  expect(await preview.count()).toBe(0);
});
