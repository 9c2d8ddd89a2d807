import type { InstructionNode, Manifest } from "../language/ast.js";
import { hintOf } from "../language/nameHints.js";
import { isAccount } from "../../values/entity.js";
import type { Call, Entity, Signer, Step } from "./model.js";

/** The accounts that get an owner-only call, or whose metadata or roles are changed. */
export function signersOf({ instructions }: Manifest, steps: readonly Step[]): Signer[] {
  const called = new Set(steps.flatMap(({ call }) => (call?.onAccount ? call.target.key : [])));
  const isAnAccount = (entity: Entity): boolean =>
    called.has(entity.key) ||
    (entity.kind === "address" && isAccount(entity.address)) ||
    (entity.kind === "placeholder" &&
      (hintOf(entity.template) ?? /account/i.exec(entity.template)?.[0].toLowerCase()) === "account");
  const signers = new Map<string, { account: Entity; instructions: number[] }>();
  for (const [index, node] of instructions.entries()) {
    const call = steps[index]?.call;
    if (!call || !(call.ownerOnly || (changesModule(node, call) && isAnAccount(call.target)))) continue;
    const signer = signers.get(call.target.key) ?? { account: call.target, instructions: [] };
    signer.instructions.push(index);
    signers.set(call.target.key, signer);
  }
  return [...signers.values()];
}

function changesModule({ kind }: InstructionNode, { name = "" }: Call): boolean {
  return (
    (kind === "CALL_METADATA_METHOD" || kind === "CALL_ROLE_ASSIGNMENT_METHOD") && !name.startsWith("get")
  );
}
