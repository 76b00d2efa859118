import { readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { accessibilityViolations, useBrowser } from "../support/browser.js";
import { ROOT } from "../support/commands.js";
import { testWith } from "../support/programs.js";
import { filesIn } from "../support/projects.js";
import { SHOP, siteOf } from "./support.js";

const test = testWith("chromium");
const open = useBrowser();
const PHONE = { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true };

async function run(page) {
  await page.getByRole("button", { name: "Run" }).first().click();
  await page.locator("output:not([aria-busy]) .result").first().waitFor();
  return page.locator("output .value").allTextContents();
}

async function serve(folder, policy) {
  const types = { html: "text/html", css: "text/css", js: "text/javascript; charset=iso-8859-1" };
  const server = createServer(({ url }, response) => {
    response.writeHead(200, { "content-type": types[url.split(".").at(-1)], "content-security-policy": policy });
    response.end(readFileSync(join(folder, url)));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}`;
}

test("nothing is loaded before the first Run, and a page without JavaScript has no button", async () => {
  const { url } = siteOf(SHOP);
  const { page, requests } = await open(`${url}/index.html`);
  expect(requests.map((each) => each.slice(url.length)).sort()).toEqual([
    "/index.html",
    "/theme/theme.css",
    "/theme/theme.js",
  ]);
  expect(await page.getByRole("textbox").count()).toBe(0);
  const plain = (await open(`${url}/index.html`, { javaScriptEnabled: false })).page;
  expect([await plain.getByRole("button").count(), await plain.locator("pre").isVisible()]).toEqual([0, true]);
});

for (const [name, options] of Object.entries({
  "wide and light": {},
  "on a phone, dark": { ...PHONE, colorScheme: "dark" },
})) {
  test(`an open example and the prompt are accessible and fit, ${name}`, async () => {
    const { url } = siteOf(SHOP);
    const { page } = await open(`${url}/index.html`, options);
    const faults = async () => [
      ...(await accessibilityViolations(page)),
      ...((await page.evaluate("document.documentElement.scrollWidth")) > page.viewportSize().width
        ? ["too wide"]
        : []),
    ];
    await run(page);
    await page.getByRole("textbox").fill('(dup "long" 200) => 1\n(no-such) (exec "x")\n(sequence 1 3000)');
    await page.getByRole("button", { name: "Run" }).click();
    await page.locator("output .error").waitFor();
    expect(await page.locator("output .result").count()).toBe(4);
    expect(await faults()).toEqual([]);

    await page.goto(`${url}/playground.html`);
    await page.getByRole("textbox").fill("(help append) (list 1 {a})");
    expect(await run(page)).toEqual(['(1 "a")']);
    await page.getByRole("textbox").pressSequentially("(app");
    await page.getByRole("option").first().waitFor();
    expect(await faults()).toEqual([]);
    await page.getByRole("option", { name: "apply" }).click();
    expect(await page.getByRole("textbox").textContent()).toBe("(apply");
  });
}

test("the keyboard reaches Run, gets into the field and out again, and can undo", async () => {
  const { page } = await open(`${siteOf(SHOP).url}/index.html`);
  const focused = () => page.evaluate("document.activeElement.role ?? document.activeElement.textContent");
  await page.getByRole("button", { name: "Run" }).press("Enter");
  await page.locator("output .result").first().waitFor();
  expect(await focused()).toBe("Run");
  const field = page.getByRole("textbox");
  const original = await field.textContent();
  await field.press("Enter");
  await field.press("Control+z");
  expect(await field.textContent()).toBe(original);
  await field.press("/");
  await page.keyboard.press("Tab");
  expect(await focused()).toBe("Copy");
  await field.press("Shift+Tab");
  expect(await focused()).not.toBe("textbox");
});

for (const policy of ["default-src 'self'; img-src data:", "default-src 'self'; img-src data:; worker-src blob:"]) {
  test(`it runs under the policy ${policy}`, async () => {
    const { page, problems } = await open(`${await serve(siteOf(SHOP).path, policy)}/lib/shop.lsp.html`);
    await page.getByRole("button", { name: "Run" }).last().click();
    expect(await page.locator("output .value").textContent()).toBe("7");
    expect(problems.filter((problem) => !problem.includes("blob:"))).toEqual([]);
  });
}

test("a file that is missing from the site is named", async () => {
  const { path, url } = siteOf(SHOP);
  rmSync(join(path, "playground/pages/lib"), { recursive: true });
  const { page } = await open(`${url}/index.html`);
  await page.getByRole("button", { name: "Run" }).click();
  expect(await page.locator("output .note").textContent()).toBe(
    "playground/pages/lib/shop.lsp.js could not be loaded.",
  );
});

test("the first release's templates and style sheet get buttons, and its script does without", async () => {
  const stored = filesIn(join(ROOT, "test/compatibility/fixtures/format-1"));
  const templates = Object.entries(stored).filter(([path]) => path.startsWith("project/templates/"));
  const files = { ...SHOP, ...Object.fromEntries(templates), "old/theme.css": stored["site/theme/theme.css"] };
  const flags = ["--templates", "project/templates", "--theme", "old"];
  const { page, problems } = await open(`${siteOf(files, flags).url}/lib/shop.lsp.html`);
  expect(await run(page)).toEqual(["(3 4)"]);

  const withScript = siteOf({ ...files, "old/theme.js": stored["site/theme/theme.js"] }, flags);
  await page.goto(`${withScript.url}/lib/shop.lsp.html`);
  await page.getByRole("combobox").waitFor();
  expect([await page.getByRole("button", { name: "Run" }).count(), problems]).toEqual([0, []]);
});
