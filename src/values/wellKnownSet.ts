import type { NodeId } from "./entity.js";
import * as wellKnown from "./wellKnown.js";

/** Any code may use these without having been given a reference. */
export const ALWAYS_VISIBLE: ReadonlySet<NodeId> = new Set(
  Object.values(wellKnown).filter((node) => node !== wellKnown.FAUCET),
);
