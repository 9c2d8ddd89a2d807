import { addressesIn } from "../../../../manifest/language/addresses.js";
import type { Instruction, Program } from "../../../../manifest/language/program.js";
import { ACCOUNT } from "../../../../native/account.js";
import { PUBLIC } from "../../../../native/signature.js";
import { entityFacts, isAccount, isEntity, type NodeId } from "../../../../values/entity.js";

// The Gateway asks the Radix Engine Toolkit what a manifest does with accounts. These rules follow that
// toolkit's `manifest_analysis/`.

export const WITHDRAWAL = /^(?:lock_fee_and_)?withdraw(?:_non_fungibles)?$/;
export const DEPOSIT = /^(?:try_)?deposit/;
const PROOF = /^create_proof_of_/;

export interface AccountCall {
  readonly account: NodeId;
  readonly method: string;
  /** The first address among the arguments, which for a withdrawal or a proof is its resource. */
  readonly resource?: NodeId;
}

export function accountCalls({ instructions }: Program): AccountCall[] {
  return instructions.flatMap((call) =>
    call.kind === "CALL_METHOD" && typeof call.address === "string" && isAccount(call.address)
      ? { account: call.address, method: call.method, resource: addressesIn(call)[1] }
      : [],
  );
}

export type ManifestRole = "withdrawnFrom" | "depositedInto" | "badge" | "resource" | "ownerCall";

/** The entities that a manifest names, by what it does with them. */
export function manifestEntities(program: Program): Record<ManifestRole, NodeId[]> {
  const calls = accountCalls(program);
  const matching = (pattern: RegExp): AccountCall[] => calls.filter(({ method }) => pattern.test(method));
  return {
    withdrawnFrom: matching(WITHDRAWAL).map(({ account }) => account),
    depositedInto: matching(DEPOSIT).map(({ account }) => account),
    badge: matching(PROOF).flatMap(({ resource }) => resource ?? []),
    resource: program.instructions
      .flatMap(addressesIn)
      .filter((node) => entityFacts(node)?.class === "resource"),
    ownerCall: [
      ...calls.filter(({ method }) => PROTECTED_METHODS.has(method)).map(({ account }) => account),
      ...program.instructions.flatMap(accountOfOtherOwnerCall),
    ],
  };
}

const PROTECTED_METHODS: ReadonlySet<string> = new Set(
  Object.entries(ACCOUNT.calls).flatMap(([name, { access }]) => (access === PUBLIC ? [] : [name])),
);

const MODULE_CALLS: ReadonlySet<string> = new Set([
  "CALL_METADATA_METHOD",
  "CALL_ROYALTY_METHOD",
  "CALL_ROLE_ASSIGNMENT_METHOD",
]);

/** A claim from a locker needs the claimant's owner, and so does a change to one of an account's modules. */
function accountOfOtherOwnerCall(call: Instruction): NodeId[] {
  if (!("method" in call)) return [];
  const [target, claimant] = addressesIn(call);
  if (MODULE_CALLS.has(call.kind))
    return target && isAccount(target) && !call.method.startsWith("get") ? [target] : [];
  const isClaim = target && isEntity(target, "GlobalAccountLocker") && call.method.startsWith("claim");
  return isClaim && claimant ? [claimant] : [];
}
