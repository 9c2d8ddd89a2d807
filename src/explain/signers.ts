import type { Call, Entity, Flow, Signer } from "../check/flow/model.js";
import type { InstructionNode, Manifest } from "../language/ast.js";
import { isAccount } from "../values/entity.js";

/** The flow's signers, and the owners of accounts whose metadata or roles are changed, which moves nothing. */
export function findSigners({ instructions }: Manifest, { steps }: Flow): Signer[] {
  const called = new Set(steps.flatMap(({ call }) => (call?.onAccount ? call.target.key : [])));
  const isAnAccount = (entity: Entity): boolean =>
    called.has(entity.key) ||
    (entity.kind === "address" && isAccount(entity.address)) ||
    (entity.kind === "placeholder" && /account/i.test(entity.template));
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
