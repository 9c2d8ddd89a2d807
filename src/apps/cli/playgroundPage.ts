import { spawn } from "node:child_process";
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { JsonFlag } from "./command.js";
import { readBytes } from "./files.js";
import { printJson, printLine } from "./output.js";
import { replaceFile } from "./replaceFile.js";

export interface PlaygroundFlags extends JsonFlag {
  readonly open: boolean;
  readonly out?: string;
}

/** Once built, this file is a chunk in `dist/cli/`. */
const PAGE = fileURLToPath(new URL("../playground.html", import.meta.url));
const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: "open", win32: "explorer.exe" };

export function offerPage({ open, out, json }: PlaygroundFlags): void {
  const page = readBytes(PAGE);
  if (out !== undefined) replaceFile(out, page);
  const path = resolve(out ?? PAGE);
  const url = pathToFileURL(path).href;
  if (json) printJson({ path, url });
  else printLine(url);
  if (!open || out !== undefined) return;
  spawn(OPENERS[process.platform] ?? "xdg-open", [path], { detached: true, stdio: "ignore" })
    .on("error", () => {
      if (!json) printLine("No browser could be started. Open that address in one.", process.stderr);
    })
    .unref();
}
