import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { launch, linkTo, PAGE, visit } from "./page.js";

let browser;
beforeAll(async () => void (browser = await launch()));
afterAll(() => browser?.close());

const transfer = (
  amount,
) => `CALL_METHOD Address("\${ann}") "withdraw" Address("\${xrd}") Decimal("${amount}");
TAKE_ALL_FROM_WORKTOP Address("\${xrd}") Bucket("pay");
CALL_METHOD Address("\${ben}") "try_deposit_or_abort" Bucket("pay") None;`;

test("shows the balances and the flow of what is typed, and the worktop at the cursor", async () => {
  const { page, editor, write, expectOutcome, expectRegion } = await visit(browser);
  await write(transfer("12.5"));
  await expectRegion("Balance changes").toContain("${ann}−12.5 XRD${ben}+12.5 XRD");
  await expectOutcome().toMatch(/^Success/);
  await expectRegion("Flow").toContain("12.5 XRD");
  await expectRegion("Assumptions").toContain("${ann}");
  await editor.press("ControlOrMeta+Home");
  await expectRegion("Worktop").toBe("Worktop after line 1 CALL_METHOD12.5 XRD");
  await editor.getByText("TAKE_ALL_FROM_WORKTOP").click();
  await expectRegion("Worktop").toContain("Empty.bucket pay 12.5 XRD");
  expect(await page.locator(".rf-active").getAttribute("data-line")).toBe("2");
});

test("withdraws a success at the first key, shows the error, and mends it with its quick fix", async () => {
  const { page, editor, press, expectOutcome, expectRegion } = await visit(browser, linkTo(transfer(1)));
  await expectOutcome().toMatch(/^Success/);
  await editor.press("ControlOrMeta+End");
  await editor.press("Backspace");
  expect(await page.getByRole("status").textContent()).not.toContain("Success");
  await expectOutcome().toMatch(/^1 error/);
  await expectRegion("Balance changes").toBe("");
  const marks = page.locator(".cm-lintRange-error, .cm-lintPoint-error");
  expect(await marks.count()).toBeGreaterThan(0);
  await press(/;|semicolon/);
  await expectOutcome().toMatch(/^Success/);
  expect(await marks.count()).toBe(0);
});

test("migrates and formats, and undoes each", async () => {
  const { page, editor, press, expectOutcome, expectText, expectRegion } = await visit(browser);
  await page.getByLabel("Examples").selectOption("An old dialect");
  await expectOutcome().toContain("Scrypto 0.");
  await press("Migrate");
  await expectText().not.toContain("ComponentAddress");
  await expectRegion("Balance changes").toContain("${bob}+40 XRD");
  await press("Format");
  await expectText().toContain("CALL_METHOD\n");
  await press("Undo");
  await expectText().toContain('CALL_METHOD Address("${alice}")');
  await editor.press("ControlOrMeta+z");
  await expectText().toContain("ComponentAddress");
});

test("completes a method, and explains it on hover", async () => {
  const { page, editor, write, expectText } = await visit(browser);
  await write('CALL_METHOD Address("${account}") ');
  await editor.pressSequentially('"lock_f');
  await page.getByRole("option", { name: /^lock_fee(?!_)/ }).click();
  await expectText().toMatch(/^CALL_METHOD Address\("\$\{account\}"\) "lock_fee"(?!")/);
  await editor.getByText("lock_fee").hover();
  expect(await page.locator(".hover").textContent()).toContain("amount");
});

test("runs every example", async () => {
  const { page, expectOutcome } = await visit(browser);
  const titles = await page.locator("option:enabled").allTextContents();
  expect(titles).toHaveLength(9);
  const outcomes = { "A refused deposit": /^Failure at line 17/, "Swap with a dApp": /^Unknown/ };
  for (const title of titles.filter((title) => title !== "An old dialect")) {
    await page.getByLabel("Examples").selectOption(title);
    await expectOutcome().toMatch(outcomes[title] ?? /^Success/);
  }
});

test("fills a placeholder, and carries it in a link", async () => {
  const { page, press, expectOutcome, expectNotice } = await visit(browser, linkTo(transfer("${amount}")));
  await expectOutcome().toMatch(/^Unknown\$\{amount\} has no value/);
  expect(await page.getByRole("textbox", { name: "amount" }).getAttribute("placeholder")).toBe("Sample: 1");
  await page.getByRole("textbox", { name: "amount" }).fill("7");
  await press("Copy link");
  await expectNotice().toContain("ink");
  const other = await visit(browser, await page.evaluate("location.href"));
  await other.expectRegion("Balance changes").toContain("${ben}+7 XRD");
  expect(await other.page.getByRole("textbox", { name: "amount" }).inputValue()).toBe("7");
});

test.each([
  ["cut short", linkTo(transfer(1)).slice(0, -8), "damaged"],
  ["of the wrong shape", linkTo(7), "damaged"],
  ["that unpacks to 20 MB", linkTo(" ".repeat(20e6)), "more than 1 MiB"],
])("refuses a link %s", async (_, link, reason) => {
  const { expectNotice, expectText } = await visit(browser, link);
  await expectNotice().toContain(reason);
  await expectText().toContain("Alice splits");
});

test("keeps markup in metadata, names and values as text", async () => {
  const markup = "<img src=x onerror=f()>";
  const token = readFileSync("examples/create-fungible.rtm", "utf8").replace('"BEAN"', `"${markup}"`);
  const { page, write, expectRegion } = await visit(browser, linkTo(token));
  await expectRegion("Balance changes").toContain(markup);
  await expectRegion("Flow").toContain("<img");
  expect(await page.locator(".report img, parsererror").count()).toBe(0);
  await write(`BURN_RESOURCE Bucket("${markup}"); CALL_METHOD Address("\${<img>}") "x";`);
  await expectRegion("Problems").toContain(markup);
  await expectRegion("Placeholders").toContain("<img>");
  expect(await page.locator(".report img, #fields img").count()).toBe(0);
});

test("works from a static host, and its policy stops a request", async () => {
  const asked = [];
  const server = createServer((request, response) => {
    asked.push(request.url);
    response.setHeader("content-type", "text/html").end(readFileSync(new URL(PAGE)));
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  onTestFinished(() => void server.close());
  const { page, surprises, expectOutcome } = await visit(
    browser,
    `http://127.0.0.1:${server.address().port}/`,
  );
  await expectOutcome().toMatch(/^Success/);
  expect(surprises).toEqual([]);
  page.removeAllListeners("console");
  await expect(page.evaluate("fetch('/more')")).rejects.toThrow("Failed to fetch");
  expect(asked).toEqual(["/"]);
});

test("answers a new text that overtakes a long one", async () => {
  const long = 'CALL_METHOD Address("${ann}") "withdraw" Address("${xrd}") Decimal("1");\n'.repeat(12_000);
  const { write, expectText, expectRegion } = await visit(browser, linkTo(long));
  await expectText().toContain("withdraw");
  await write(transfer(3));
  await expectRegion("Balance changes").toContain("${ben}+3 XRD");
});

test("shows a what-if, marked as one and never as a success", async () => {
  const swap = readFileSync("examples/swap.rtm", "utf8");
  const { page, write, expectOutcome, expectRegion } = await visit(browser, linkTo(swap));
  await expectOutcome().toMatch(/^Unknown.*returns at least 25 \$\{usd\}.*not the outcome/);
  await expectRegion("Balance changes in the what-if").toContain("${alice}−100 XRD+25 or more ${usd}");
  await expectRegion("Flow in the what-if").toContain("25 ${usd} from ${pool} to the worktop");
  await expectRegion("Assumptions in the what-if").toContain('Line 12: "swap" on ${pool}');
  expect(await page.locator('.gain, .rf-success, [data-state="success"]').count()).toBe(0);
  await write(swap.slice(0, swap.lastIndexOf("CALL_METHOD")));
  await expectRegion("Failure in the what-if").toContain("25 ${usd} would be left on the worktop");
});

test("wraps a long address further in than its line, and shows no flag or backtick", async () => {
  const address = "resource_sim1tknxxxxxxxxxradxrdxxxxxxxxx009923554798xxxxxxxxxakj8n3";
  const text = `CALL_METHOD\n    Address("\${ann}")\n    "withdraw"\n    Address("${address}")\n    Decimal("1")\n;`;
  const phone = { viewport: { width: 360, height: 640 } };
  const { page, write, expectOutcome, expectRegion } = await visit(browser, linkTo(text), phone);
  await expectOutcome().toMatch(/^Failure/);
  const line = page.locator(".cm-line", { hasText: address });
  const [first, ...rest] = await line
    .locator(".long-word")
    .evaluate((token) => [...token.getClientRects()].map(({ x }) => x));
  const start = (await line.locator(".token-typeName").boundingBox()).x;
  expect(rest.length).toBeGreaterThan(0);
  for (const x of [first, ...rest]) expect(x).toBeGreaterThan(start);

  await page.getByLabel("Examples").selectOption("An old dialect");
  await expectRegion("Assumptions").toContain("the Migrate button");
  expect(await page.locator("main").innerText()).not.toMatch(/`|--[a-z]/);
  await write(`CALL_METHOD Address("\${app}") "store" Blob("${"ab".repeat(32)}");`);
  await expectRegion("Problems").toContain("This page cannot take a blob file.");
  expect(await page.locator("main").innerText()).not.toMatch(/`|--[a-z]/);
});

test("keeps a field for a placeholder that only the migration made", async () => {
  const old = 'CALL_METHOD Address("${account}") "create_proof" Address("${badge_resource}");';
  const { page, expectOutcome } = await visit(browser, linkTo(old));
  const field = page.getByRole("textbox", { name: "badge_amount" });
  await field.waitFor();
  expect(await page.locator("main").innerText()).not.toContain("--var");
  await field.fill("2");
  await expectOutcome().toMatch(/^Success/);
  expect(await field.inputValue()).toBe("2");
});

test("fits a phone, lets Tab leave the editor, and remembers a theme", async () => {
  const phone = { viewport: { width: 320, height: 640 }, colorScheme: "dark" };
  const { page, editor, press, expectOutcome } = await visit(browser, PAGE, phone);
  await expectOutcome().toMatch(/^Success/);
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(320);
  expect((await page.getByRole("status").boundingBox()).y).toBeLessThan((await editor.boundingBox()).y);
  await editor.press("Tab");
  expect(await page.locator("label:focus-within").textContent()).toBe("alice");
  const scheme = () => page.evaluate("getComputedStyle(document.body).colorScheme");
  expect(await scheme()).toBe("dark");
  await press("Dark theme");
  await page.reload();
  expect(await scheme()).toBe("light");
});
