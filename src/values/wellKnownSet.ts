import type { NodeId } from "./entity.js";
import * as wellKnown from "./wellKnown.js";

/** This package set up the real networks. No simulated ledger has it. */
const GENESIS_HELPER_PACKAGE: NodeId = "0d906318c6318c646670818c6318c6318cf7d63e56aaaf7a26318c6318c6";

/** Any code may use these without having been given a reference. */
export const ALWAYS_VISIBLE: ReadonlySet<NodeId> = new Set([
  ...Object.values(wellKnown).filter((node) => node !== wellKnown.FAUCET),
  GENESIS_HELPER_PACKAGE,
]);
