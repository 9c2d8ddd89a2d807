import { MANIFEST_ERRORS, TRANSACTION_ERRORS } from "./admission.js";
import {
  CREATION_ERRORS,
  POOL_ERRORS,
  RECOVERY_ERRORS,
  RESOURCE_ERRORS,
  STAKING_ERRORS,
} from "./builtIns.js";
import {
  ASSERTION_ERRORS,
  AUTH_ERRORS,
  CALL_ERRORS,
  FEE_ERRORS,
  LIMIT_ERRORS,
  SIMULATOR_ERRORS,
} from "./manifest.js";
import { HOST_ERRORS, OBJECT_ERRORS, PUBLISHING_ERRORS } from "./packages.js";

/** Every error that ends a transaction. Only the manual reads the texts, so import this file for its type alone. */
export const ERROR_GROUPS = [
  MANIFEST_ERRORS,
  TRANSACTION_ERRORS,
  FEE_ERRORS,
  AUTH_ERRORS,
  ASSERTION_ERRORS,
  CALL_ERRORS,
  LIMIT_ERRORS,
  RESOURCE_ERRORS,
  CREATION_ERRORS,
  POOL_ERRORS,
  STAKING_ERRORS,
  RECOVERY_ERRORS,
  PUBLISHING_ERRORS,
  OBJECT_ERRORS,
  HOST_ERRORS,
  SIMULATOR_ERRORS,
] as const;

type CodesOf<Group> = Group extends { codes: infer Codes } ? keyof Codes : never;

/** The reference engine's innermost name for an error, or our own where only the simulator has the error. */
export type ErrorCode = CodesOf<(typeof ERROR_GROUPS)[number]>;
