import * as t from "../../../sbor/codec.js";
import {
  PACKAGE_CODE,
  PACKAGE_DEFINITION,
  PACKAGE_INSTRUMENTED_SIZE,
  PACKAGE_ROYALTY_VAULT,
} from "../../engine/builtInFields.js";
import { declareState, field } from "../support/state.js";

/** The kinds of code. Their order is part of the ledger's format. */
const codeKind = t.choice("CodeKind", ["Wasm", "TypeScript"]);

export type CodeKind = t.Infer<typeof codeKind>;

/** The digest covers the definition and the code, so that a package already loaded needs neither read again. */
export const codeInfo = t.struct("CodeInfo", { kind: codeKind, digest: t.string });

/** A built-in package has only the vault, as its code and definition are this program's. */
export const state = declareState({
  royalty_vault: field(PACKAGE_ROYALTY_VAULT.codec),
  definition: field(PACKAGE_DEFINITION.codec),
  code: field(PACKAGE_CODE.codec),
  instrumented_size: field(PACKAGE_INSTRUMENTED_SIZE.codec),
  code_info: field(codeInfo),
});
