import { interfaceAt } from "../../native/catalog.js";
import { IDENTITY } from "../../native/identity.js";
import { isAccount } from "../../values/entity.js";
import type { InstructionNode, Manifest } from "../language/ast.js";
import { placeholdersOf } from "../language/placeholders.js";
import type { Call, Entity, Signer, Step } from "./model.js";

/** The accounts and identities that get an owner-only call, claim from a locker, or have their metadata or roles changed. */
export function signersOf(manifest: Manifest, steps: readonly Step[]): Signer[] {
  const called = new Set(
    steps.flatMap(({ call }) => (call?.onAccount ? call.target.key : (call?.claimant?.key ?? []))),
  );
  const hasOwnerKey = (entity: Entity): boolean => {
    if (entity.kind === "address")
      return isAccount(entity.address) || interfaceAt(entity.address) === IDENTITY;
    const role = entity.kind === "placeholder" && placeholdersOf(manifest).get(entity.template)?.role;
    return role === "account" || role === "identity" || called.has(entity.key);
  };
  const signers = new Map<string, { account: Entity; instructions: number[] }>();
  for (const [index, node] of manifest.instructions.entries()) {
    const call = steps[index]?.call;
    if (!call) continue;
    const needsOwner = call.ownerOnly || (isAdministration(node, call) && hasOwnerKey(call.target));
    const account = needsOwner ? call.target : call.claimant;
    if (!account) continue;
    const signer = signers.get(account.key) ?? { account, instructions: [] };
    signer.instructions.push(index);
    signers.set(account.key, signer);
  }
  return [...signers.values()];
}

function isAdministration({ kind }: InstructionNode, { name = "" }: Call): boolean {
  if (kind === "CALL_METHOD") return name === IDENTITY.calls.securify.name;
  return (
    (kind === "CALL_METADATA_METHOD" || kind === "CALL_ROLE_ASSIGNMENT_METHOD") && !name.startsWith("get")
  );
}
