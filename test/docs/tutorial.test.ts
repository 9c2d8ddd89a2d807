import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { folderWith, rtm } from "../support/cli.js";
import { blocksOf } from "./pages.js";

/** A line of `…` stands for any lines. */
const patternOf = (shown: string) =>
  new RegExp(`^${shown.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replaceAll("…\n", "(?:.*\n)*")}$`);

it("shows what each command of the tutorial prints", () => {
  const cwd = folderWith({});
  let commands = 0;
  for (const { language, code, name } of blocksOf(readFileSync("docs/guide/tutorial.md", "utf8"))) {
    if (name) writeFileSync(join(cwd, name), code);
    if (language !== "console") continue;
    for (const [, command, shown] of code.matchAll(/^\$ rtm (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
      const args = Array.from(command.matchAll(/'(.*?)'|\S+/g), ([word, quoted]) => quoted ?? word);
      const { stdout, stderr } = rtm(args, { cwd });
      expect(stdout + stderr, command).toMatch(patternOf(shown));
      commands++;
    }
  }
  expect(commands).toBeGreaterThan(5);
});
