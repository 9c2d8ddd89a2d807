import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { deflateSync } from "node:zlib";
import { chromium } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import { RTM } from "../../support/cli.js";

export const PAGE = pathToFileURL(resolve(RTM, "../../dist/playground.html")).href;

export function launch() {
  const name = process.env.CHROMIUM ?? "chromium";
  const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name));
  const executablePath = [...onPath, name].find((path) => existsSync(path));
  if (!executablePath) throw new Error("These tests need chromium on PATH, or its path in CHROMIUM.");
  return chromium.launch({
    executablePath,
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
    ],
  });
}

export const linkTo = (text, variables = []) =>
  `${PAGE}#m=${deflateSync(JSON.stringify({ text, variables })).toString("base64url")}`;

/** The test fails if the page throws, breaks its policy, or asks for anything but itself. */
export async function visit(browser, url = PAGE, options = {}) {
  const context = await browser.newContext(options);
  const page = await context.newPage();
  const surprises = [];
  page.on("pageerror", (error) => surprises.push(error.message));
  page.on("console", (message) => message.type() === "error" && surprises.push(message.text()));
  context.on("request", (request) => {
    if (!/^(blob|data):/.test(request.url()) && !request.isNavigationRequest()) surprises.push(request.url());
  });
  onTestFinished(async () => {
    await context.close();
    expect(surprises).toEqual([]);
  });
  await page.goto(url);
  const editor = page.getByRole("textbox", { name: "Manifest" });
  const shown = (locator) => expect.poll(async () => (await locator.allTextContents()).join("\n"));
  return {
    page,
    editor,
    surprises,
    expectOutcome: () => shown(page.getByRole("status")),
    expectNotice: () => shown(page.locator("#notice")),
    expectText: () => shown(page.locator(".cm-line")),
    expectRegion: (name) => shown(page.getByRole("region", { name })),
    press: (name) => page.getByRole("button", { name }).click(),
    async write(text) {
      await editor.press("ControlOrMeta+a");
      await page.keyboard.insertText(text);
    },
  };
}
