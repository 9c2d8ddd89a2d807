import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Library from "../src/index.js";

/** The built command. As in the tests, `RTM` names that of another build. */
export const COMMAND: string = resolve(process.env.RTM ?? "bin/rtm.js");

/** The URL of a built entry point, such as `testing`. */
export function entryPoint(name: string): string {
  return new URL(`../dist/${name}.js`, pathToFileURL(COMMAND)).href;
}

export const rtmkit: typeof Library = await import(entryPoint("index"));
