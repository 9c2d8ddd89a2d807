import { PACKAGE } from "../../../native/package.js";
import { fromHex, hash, toHex } from "../../../values/bytes.js";
import type { NodeId } from "../../../values/entity.js";
import { checkedCode, checkedInterfaces } from "../../builtins/package/load.js";
import { packageFields } from "../../builtins/package/publish.js";
import { state } from "../../builtins/package/state.js";
import type { Initial } from "../../builtins/support/state.js";
import { Failure } from "../../engine/failure.js";
import { MissingState } from "../errors.js";
import type { Details, Entity } from "../gateway/answers.js";
import { blueprintShape } from "../gateway/blueprintShape.js";
import { readShape, wholeList } from "../gateway/scalars.js";
import { blueprintInit } from "./definition.js";
import { commonModules, royaltyVault } from "./modules.js";
import {
  type Context,
  fields,
  MAIN,
  malformed,
  objectNode,
  type Partition,
  type RemoteNode,
} from "./node.js";

export function packageNode(context: Context, entity: Entity, details: Details<"Package">): RemoteNode {
  const node = entity.address;
  const [code, other] = details.codes.items;
  if (!code) malformed(context, node, "has no code");
  if (other || code.vm_type !== "ScryptoV1") return { info: { kind: "Opaque" }, partitions: {} };
  const vault = state.royalty_vault.initial(royaltyVault(context, node, details.royalty_vault_balance), true);
  // A package that a manifest only names costs no further page and no compilation.
  let published: Partition | undefined;
  const all = (): Partition => (published ??= fields(vault, ...codeFields(context, node, details, code)));
  return objectNode(
    { blueprint: PACKAGE.id, holder: node },
    commonModules(context, entity, details.role_assignments),
    {
      partitions: { [MAIN]: { get: (key) => all().get(key), keys: () => all().keys() } },
    },
  );
}

function codeFields(
  context: Context,
  node: NodeId,
  details: Details<"Package">,
  { code_hex, code_hash_hex }: Details<"Package">["codes"]["items"][number],
): Initial[] {
  const { knowledge } = context;
  const address = knowledge.address(node);
  const refuse = (problem: string): never => malformed(context, node, problem);
  const code = fromHex(code_hex);
  if (toHex(hash(code)) !== code_hash_hex) refuse("has code that does not match its hash");
  const listed = wholeList(details.blueprints) ?? knowledge.need("blueprints", address);
  const schemas = new Map(
    (wholeList(details.schemas) ?? knowledge.need("schemas", address)).map((item) => [
      item.schema_hash_hex,
      item.schema_hex,
    ]),
  );
  const blueprints = listed.map((json) =>
    readShape(blueprintShape, json, `The Gateway's blueprint of ${address}`),
  );
  const definition = {
    blueprints: new Map(
      blueprints.map((blueprint) => [blueprint.name, blueprintInit(blueprint, schemas, refuse)]),
    ),
  };
  const source = { kind: "Wasm", definition, code } as const;
  try {
    return packageFields(source, checkedCode(source, checkedInterfaces(definition)).instrumentedSize);
  } catch (error) {
    // The network has accepted this package, so our refusal says nothing of how a call to it would end.
    if (!(error instanceof Failure)) throw error;
    throw new MissingState(
      `the package ${address} cannot be loaded here: ${error.explain(knowledge.address)}`,
    );
  }
}
