import { expect, it } from "vitest";
import { checkCommand } from "../../src/apps/cli/check.js";
import { compileCommand, decompileCommand } from "../../src/apps/cli/compile.js";
import { explainCommand } from "../../src/apps/cli/explain.js";
import { fmtCommand } from "../../src/apps/cli/fmt.js";
import { inspectCommand, typegenCommand } from "../../src/apps/cli/inspect.js";
import { lspCommand } from "../../src/apps/cli/lsp.js";
import { migrateCommand } from "../../src/apps/cli/migrate.js";
import { parseCommand } from "../../src/apps/cli/parse.js";
import { playgroundCommand } from "../../src/apps/cli/playground.js";
import { runCommand } from "../../src/apps/cli/run.js";
import { serveCommand } from "../../src/apps/cli/serve.js";
import { simCommand } from "../../src/apps/cli/sim/command.js";
import { rtm } from "../support/cli.js";

// The snapshot may only grow: see README.md.

const commands = [
  fmtCommand,
  checkCommand,
  explainCommand,
  parseCommand,
  migrateCommand,
  compileCommand,
  decompileCommand,
  runCommand,
  inspectCommand,
  typegenCommand,
  simCommand,
  serveCommand,
  lspCommand,
  playgroundCommand,
].map((create) => create());

function helpOf(command) {
  let text = "";
  command.configureOutput({
    writeOut: (part) => (text += part),
    getOutHelpWidth: () => 100,
    getOutHasColors: () => false,
  });
  command.outputHelp();
  return [text, ...command.commands.flatMap(helpOf)];
}

it("keeps every command and flag, and shows an example of each command", async () => {
  const top = rtm(["--help"]).stdout;
  const listed = top
    .split("Commands:")[1]
    .split("\n\n")[0]
    .match(/(?<=^ {2})[\w-]+/gm);
  expect(listed).toEqual([...commands.map((command) => command.name()), "help"]);
  const pages = [top, ...commands.flatMap(helpOf)];
  for (const page of pages) expect(page).toMatch(/^Examples?:\n/m);
  await expect(pages.join("\n---\n\n")).toMatchFileSnapshot("help.snap");
});
