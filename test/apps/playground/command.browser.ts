import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, rtm } from "../../support/cli.js";

test("--no-open prints where the page is, and --out copies it", () => {
  const cwd = folderWith({});
  const page = readFileSync(new URL(rtm(["playground", "--no-open"]).stdout.trim()), "utf8");
  expect(page).toContain("default-src 'none'");
  const { path } = JSON.parse(rtm(["playground", "--out", "index.html", "--json"], { cwd }).stdout);
  expect(path).toMatch(/index\.html$/);
  expect(readFileSync(join(cwd, "index.html"), "utf8") === page).toBe(true);
});

test("having no browser is no failure", () => {
  const { status, stdout, stderr } = rtm(["playground"], { env: { PATH: folderWith({}) } });
  expect(status).toBe(0);
  expect(stdout).toMatch(/^file:.*playground\.html\n$/);
  expect(stderr).toContain("No browser could be started");
});
