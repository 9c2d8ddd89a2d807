import { accessSync, constants, fstatSync } from "node:fs";
import { dirname } from "node:path";
import { drawFlow } from "../../simulator/receipt/picture/draw.js";
import type { Receipt } from "../../simulator/receipt/receipt.js";
import { fileError, STANDARD_INPUT } from "./files.js";
import { UsageError } from "./outcome.js";
import { replaceFile } from "./replaceFile.js";
import { isSameFile, statOf } from "./sameFile.js";

/** Before the run, so that a typo in `--svg` costs no commit. */
export function checkPicturePath(path: string, inputs: readonly string[]): void {
  if (path === "" || path === "-" || path === "/dev/stdout")
    throw new UsageError("--svg needs the path of a file, since the receipt takes standard output.");
  const existing = statOf(path);
  if (existing?.isDirectory()) throw fileError("write", path, { code: "EISDIR" });
  if (existing?.isFile()) {
    for (const input of inputs) {
      const stats = input === STANDARD_INPUT ? fstatSync(0, { bigint: true }) : statOf(input);
      if (isSameFile(existing, stats)) throw new UsageError(`--svg would overwrite the input ${path}.`);
    }
    // This covers a ledger's files, a state's packages, and the first manifest of `--svg *.rtm`.
    if (existing.size > 0 && !/\.svg$/i.test(path))
      throw new UsageError(`--svg would overwrite ${path}, whose name does not end in .svg.`);
  }
  try {
    if (!existing || existing.isFile()) accessSync(dirname(path), constants.W_OK);
  } catch (error) {
    throw fileError("write", path, error);
  }
}

/** Draws the last of a series, whose outcome is that of the whole. */
export function writePicture(path: string, receipts: readonly Receipt[]): void {
  const last = receipts.at(-1);
  try {
    if (last) replaceFile(path, Buffer.from(drawFlow(last)));
  } catch (error) {
    if (error instanceof UsageError && receipts.some(({ committed }) => committed))
      throw new UsageError(`${error.message} The run is committed all the same.`, "unwritable-path");
    throw error;
  }
}
