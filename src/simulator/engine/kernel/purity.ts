import { fail, type Namer } from "../failure.js";
import type { Frame } from "./frame.js";

/** `deed` follows "cannot". */
export function forbidInPureCall({ pureCall }: Frame, deed: (name: Namer) => string): void {
  if (pureCall) fail("ViewCannotWrite", (name) => `${pureCall} is a view, so it cannot ${deed(name)}`);
}
