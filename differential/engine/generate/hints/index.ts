import type { Operation } from "../operations.js";
import { ACCOUNT_HINTS } from "./accounts.js";
import { CONTROLLER_HINTS } from "./controllers.js";
import type { Hint, Hints } from "./hint.js";
import { LOCKER_HINTS } from "./lockers.js";
import { MODULE_HINTS } from "./modules.js";
import { PACKAGE_HINTS } from "./packages.js";
import { POOLS_HINTS } from "./pools.js";
import { RESOURCE_HINTS } from "./resources.js";
import { VALIDATOR_HINTS } from "./validators.js";

const HINTS: Hints = {
  ...ACCOUNT_HINTS,
  ...CONTROLLER_HINTS,
  ...LOCKER_HINTS,
  ...MODULE_HINTS,
  ...PACKAGE_HINTS,
  ...POOLS_HINTS,
  ...RESOURCE_HINTS,
  ...VALIDATOR_HINTS,
};

export function hintFor({ label, blueprint, receiver }: Operation): Hint {
  return HINTS[label] ?? (receiver === "none" ? undefined : HINTS[blueprint.name]) ?? (() => ({}));
}
