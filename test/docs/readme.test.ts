import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { format } from "../../src/index.js";
import { rtm } from "../support/cli.js";
import { example } from "../support/run.js";

const blocks = (language) =>
  Array.from(
    readFileSync("README.md", "utf8").matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)\n…?\n?\`\`\`$`, "gm")),
    ([, body]) => body,
  );

it("shows the example's own instructions", () => {
  expect(example("swap")).toContain(format(blocks("rtm")[0]).text);
});

it("shows what the example prints", () => {
  const [mocked, unknown] = blocks("text");
  expect(
    rtm(["run", "examples/swap.rtm", "--mock", "pool.swap=26.5 usd"]).stdout.slice(0, mocked.length),
  ).toBe(mocked);
  expect(rtm(["run", "examples/swap.rtm"]).stdout.slice(0, unknown.length)).toBe(unknown);
});
