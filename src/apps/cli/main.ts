import { Command, CommanderError } from "commander";
import packageJson from "../../../package.json" with { type: "json" };
import { printable } from "../../values/text.js";
import { checkCommand } from "./check.js";
import { compileCommand, decompileCommand } from "./compile.js";
import { explainCommand } from "./explain.js";
import { fmtCommand } from "./fmt.js";
import { inspectCommand, typegenCommand } from "./inspect.js";
import { lspCommand } from "./lsp.js";
import { migrateCommand } from "./migrate.js";
import { EXIT, explain, type ExitStatus } from "./outcome.js";
import { printError, printJson } from "./output.js";
import { parseCommand } from "./parse.js";
import { playgroundCommand } from "./playground.js";
import { runCommand } from "./run.js";
import { serveCommand } from "./serve.js";
import { simCommand } from "./sim/command.js";

/**
 * Each command only declares its flags here. Its action imports the real work, and sets `process.exitCode`.
 */
const COMMANDS: readonly (() => Command)[] = [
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
];

const args = process.argv.slice(2);
// This is needed before the arguments are parsed, because a mistake in them must come out as JSON too.
const wantsJson = args.slice(0, args.includes("--") ? args.indexOf("--") : undefined).includes("--json");
let helpText = "";

function createProgram(): Command {
  const program = new Command("rtm")
    .description(packageJson.description)
    .version(packageJson.version)
    .addHelpText("after", "\nExample:\n  rtm run transfer.rtm")
    // Commander's error may quote a file name that starts with `-`, so it is made printable.
    .configureOutput({ outputError: (text, write) => write(text.replace(/[^\n]+/g, printable)) })
    .exitOverride();
  if (wantsJson) program.configureOutput({ writeOut: (text) => (helpText += text), writeErr: () => {} });
  for (const create of COMMANDS) program.addCommand(inherit(create(), program, "rtm"));
  return program;
}

function inherit(command: Command, program: Command, parentPath: string): Command {
  const path = `${parentPath} ${command.name()}`;
  for (const inner of command.commands) inherit(inner, program, path);
  return command.copyInheritedSettings(program).showHelpAfterError(`Run "${path} --help" for usage.`);
}

function report(error: unknown): ExitStatus {
  if (error instanceof CommanderError) {
    const isHelp = error.exitCode === 0;
    const message = error.message.replace(/^error: /, "");
    if (wantsJson) printJson(isHelp ? { text: helpText } : { error: { code: "usage", message } });
    return isHelp ? EXIT.fine : EXIT.usage;
  }
  const { code, message, status } = explain(error);
  if (wantsJson) printJson({ error: { code, message } });
  else printError(message);
  return status;
}

// A reader such as `head` may leave early. The work goes on, so that files and the exit status are still right.
process.stderr.on("error", () => {});
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") return;
  printError(`Cannot write to standard output: ${error.message}`);
  process.exit(EXIT.usage);
});

createProgram()
  .parseAsync(args, { from: "user" })
  .catch((error: unknown) => (process.exitCode = report(error)));
