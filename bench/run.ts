import { readdirSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { basename } from "node:path";
import type { Figure, Row } from "./row.js";

/** They take minutes, and gigabytes. */
const ONLY_IF_ASKED = ["memory", "growth", "textGrowth"];

const known = readdirSync(new URL("rows", import.meta.url)).map((file) => basename(file, ".ts"));
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`There is no row "${unknown}". The rows are: ${known.join(", ")}.`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${cpus()[0]?.model}, ${availableParallelism()} cores\n`);
printLine(["Work", "Peer", "rtmkit", "Target", "Met"]);
printLine(["---", "---", "---", "---", "---"]);
for (const name of asked.length > 0 ? asked : known.filter((row) => !ONLY_IF_ASKED.includes(row))) {
  const { default: row }: { default: Row } = await import(`./rows/${name}.js`);
  for (const figure of await row()) printLine(cellsOf(figure));
}

function cellsOf({ work, peer = "", ours, target }: Figure): string[] {
  return [work, peer, ours, target?.text ?? "", target ? (target.met ? "yes" : "**no**") : ""];
}

function printLine(cells: readonly string[]): void {
  console.log(`| ${cells.join(" | ")} |`);
}
