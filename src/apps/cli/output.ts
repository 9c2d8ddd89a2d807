import picocolors from "picocolors";
import { clipWords, printable } from "../../values/text.js";
import { clearProgress } from "./progress.js";

export type Colours = ReturnType<typeof picocolors.createColors>;

const WIDTH = { least: 60, most: 120, unknown: 100 } as const;

/** The columns that a report on standard output may fill. */
export function reportWidth(): number {
  return Math.min(Math.max(process.stdout.columns || WIDTH.unknown, WIDTH.least), WIDTH.most);
}

/** Colour is for a terminal. `NO_COLOR` turns it off there, and `FORCE_COLOR` turns it on elsewhere. */
export function coloursFor(stream: NodeJS.WriteStream): Colours {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const wanted = FORCE_COLOR
    ? !["0", "false"].includes(FORCE_COLOR)
    : stream.isTTY === true && TERM !== "dumb";
  return picocolors.createColors(wanted && !NO_COLOR);
}

export function printLine(text: string, stream: NodeJS.WriteStream = process.stdout): void {
  clearProgress();
  stream.write(`${text}\n`);
}

/**
 * Prints a manifest or a diff. A file or a pipe gets the exact text, and a terminal gets control characters
 * escaped.
 */
export function printSource(text: string, stream: NodeJS.WriteStream = process.stdout): void {
  clearProgress();
  if (!stream.isTTY) return void stream.write(text);
  const lines = text.split(text.includes("\n") ? /\r?\n/ : "\r");
  stream.write(lines.map((line) => line.replace(/[^\t]+/g, printable)).join("\n"));
}

export function printJson(document: object): void {
  // JSON.stringify leaves raw some characters that a terminal acts on.
  printLine(JSON.stringify(document, null, 2).replace(/[^\n]+/g, printable));
}

export function printError(message: string): void {
  printLine(`${coloursFor(process.stderr).red("error")}: ${printable(clipWords(message))}`, process.stderr);
}
