import { fail, type Namer } from "../failure.js";
import type { Frame } from "./frame.js";

/** Fails inside a view. `action` completes the sentence "… is a view, so it cannot …". */
export function forbidInPureCall({ pureCall }: Frame, action: (name: Namer) => string): void {
  if (pureCall) fail("ViewCannotWrite", (name) => `${pureCall} is a view, so it cannot ${action(name)}`);
}
