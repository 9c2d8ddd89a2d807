import { ACCOUNT } from "../../../native/account.js";
import { TEST_FAUCET } from "../../../native/faucet.js";
import { parametersOf } from "../../../native/signature.js";
import { XRD } from "../../../values/wellKnown.js";
import type { Manifest, ValueNode } from "../../language/ast.js";
import { type Callee, calleesOf } from "../../language/callees.js";
import { placeholdersOf } from "../../language/placeholders.js";
import type { Finding, Rule } from "../rule.js";

/** The methods of an account, or of the faucet, that lock a fee. */
export const LOCKS_FEE = /^lock_(?:contingent_)?fee/;
/** A proof counts, since it moves the proven amount out of the vault's free balance. */
const TAKES_FROM_VAULT = /^(?:withdraw|burn|create_proof_of_amount|free)$/;

interface Change {
  readonly callee: Callee;
  readonly certain: boolean;
}

function keyOf(node: ValueNode): string | undefined {
  if (node.kind === "Unknown") return node.template;
  return node.kind === "Address" ? node.value : undefined;
}

/** Returns undefined if the call leaves its receiver's XRD alone, as far as the manifest tells. */
function changeOfXrd(callee: Callee, manifest: Manifest): Change | undefined {
  const { instruction, name, callable, certain } = callee;
  if (LOCKS_FEE.test(name.value)) return { callee, certain };
  if (!TAKES_FROM_VAULT.test(name.value)) return undefined;
  const resource = instruction.args[parametersOf(callable).fieldNames?.indexOf("resource_address") ?? -1];
  if (callee.blueprint === TEST_FAUCET || (resource?.kind === "Address" && resource.value === XRD))
    return { callee, certain };
  const isLikelyXrd =
    resource?.kind === "Unknown" && placeholdersOf(manifest).get(resource.template)?.role === "xrd";
  return isLikelyXrd ? { callee, certain: false } : undefined;
}

function findLateLocks(manifest: Manifest, certain: boolean): Finding[] {
  const changes = new Map<string, Change>();
  return [...calleesOf(manifest).values()].flatMap((callee): Finding[] => {
    const { instruction, blueprint, name, callable } = callee;
    const isPayer = callable && (blueprint === ACCOUNT || blueprint === TEST_FAUCET);
    const payer = isPayer && instruction.kind === "CALL_METHOD" && keyOf(instruction.address);
    if (!payer) return [];
    const earlier = changes.get(payer);
    const change = earlier?.certain ? earlier : (changeOfXrd(callee, manifest) ?? earlier);
    if (change) changes.set(payer, change);
    if (!LOCKS_FEE.test(name.value) || earlier?.certain !== certain) return [];
    return [
      {
        span: name.span,
        message: "A fee cannot be locked from XRD that this transaction has already changed.",
        hint: "Lock the fee once, before any other use of the payer's XRD.",
        labels: [{ span: earlier.callee.name.span, message: "its XRD changed here" }],
      },
    ];
  });
}

/**
 * Finds a fee that is locked from a vault after a withdrawal or another lock. A fee is paid even when all
 * else is undone, so the engine takes it only from an untouched balance. See `lock_fee` in
 * `blueprints/resource/fungible/fungible_vault.rs`.
 */
export const lateFeeLock: readonly Rule[] = [
  { code: "late-fee-lock", outcome: "fails", find: ({ manifest }) => findLateLocks(manifest, true) },
  {
    code: "likely-late-fee-lock",
    outcome: "suspect",
    find: ({ manifest }) => findLateLocks(manifest, false),
  },
];
