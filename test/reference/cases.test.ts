import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { replay } from "../../differential/engine/cases.js";
import { loadPackages } from "../../differential/engine/packages.js";

const folder = new URL("cases/", import.meta.url);
const packages = await loadPackages();

test.each(readdirSync(folder))("%s has the reference engine's outcome", (name) => {
  expect(replay(JSON.parse(readFileSync(new URL(name, folder), "utf8")), packages)).toBeUndefined();
});
