import { fromProgrammatic } from "../../../sbor/readProgrammatic.js";
import { isEntity, isGlobal, type NodeId } from "../../../values/entity.js";
import { CONSENSUS_MANAGER } from "../../../values/wellKnown.js";
import { ALWAYS_VISIBLE } from "../../../values/wellKnownSet.js";
import { validator } from "../../builtins/consensus/state.js";
import { FAUCET_STATE } from "../../builtins/faucet/index.js";
import { state as pool } from "../../builtins/pool/pool.js";
import type { Initial } from "../../builtins/support/state.js";
import { fieldKey } from "../../engine/partitions.js";
import { MissingState } from "../errors.js";
import type { Details, Entity } from "../gateway/answers.js";
import { readShape } from "../gateway/scalars.js";
import { accountParts } from "./account.js";
import { controllerField, onePool, severalPool, validatorField } from "./builtInStates.js";
import { lockerParts } from "./locker.js";
import { commonModules, royaltyModule } from "./modules.js";
import {
  type Context,
  fields,
  MAIN,
  malformed,
  objectNode,
  type Parts,
  type ReadState,
  type RemoteNode,
  stored,
} from "./node.js";
import { noteContents } from "./store.js";
import { holdingsOf } from "./vault.js";

type Translate = (context: Context, entity: Entity, read: ReadState) => Parts;

function onlyField(context: Context, holder: NodeId, ...initials: readonly Initial[]): Parts {
  for (const { value } of initials) if (value) noteContents(context, value, holder);
  return { partitions: { [MAIN]: fields(...initials) } };
}

/** Lists the vaults that an entity's details show, each with its resource. */
function vaultsOf(entity: Entity): (readonly [resource: NodeId, vault: NodeId])[] {
  return holdingsOf(entity).flatMap(({ resource_address, vaults }) =>
    vaults.items.map(({ vault_address }) => [resource_address, vault_address] as const),
  );
}

const poolOfSeveral: Translate = (context, { address }, read) =>
  onlyField(context, address, read(severalPool));

/** How each built-in component is read, by its blueprint's name. */
const BUILT_INS: Readonly<Record<string, Translate>> = {
  Account: accountParts,
  Identity: () => ({ partitions: {} }),
  AccountLocker: lockerParts,
  AccessController: (context, { address }, read) => onlyField(context, address, read(controllerField)),
  TwoResourcePool: poolOfSeveral,
  MultiResourcePool: poolOfSeveral,
  OneResourcePool(context, entity, read) {
    const { vault, pool_unit_resource_address: pool_unit_resource_manager } = read(onePool);
    const own =
      vaultsOf(entity).find(([, listed]) => listed === vault) ??
      malformed(context, entity.address, "does not list its vault");
    return onlyField(
      context,
      entity.address,
      pool.state.initial({ vaults: new Map([own]), pool_unit_resource_manager }, true),
    );
  },
  Validator(context, { address }, read) {
    const readiness = validator.protocol_update_readiness;
    return {
      ...onlyField(context, address, read(validatorField), readiness.initial(undefined)),
      caveats: [
        {
          code: "fork-no-readiness",
          about: address,
          when: "read",
          partition: MAIN,
          key: fieldKey(readiness.index),
        },
      ],
    };
  },
  // The network's faucet is a Scrypto component, and ours keeps only its vault.
  Faucet(context, entity) {
    const [, vault] = vaultsOf(entity)[0] ?? malformed(context, entity.address, "does not list its vault");
    return onlyField(context, entity.address, FAUCET_STATE.vault.initial(vault));
  },
};

export function componentNode(
  context: Context,
  entity: Entity,
  details: Details<"Component">,
  holder: NodeId,
): RemoteNode {
  const { knowledge } = context;
  const { address: node } = entity;
  const blueprint = { package: details.package_address, name: details.blueprint_name };
  const modules = isGlobal(node)
    ? [commonModules(context, entity, details.role_assignments), royaltyModule(context, node, details)]
    : [];
  if (!ALWAYS_VISIBLE.has(blueprint.package)) {
    knowledge.expect("entity", knowledge.address(blueprint.package));
    return objectNode({ blueprint, holder }, ...modules, scryptoParts(context, node, details.state, holder));
  }
  const translate = Object.hasOwn(BUILT_INS, blueprint.name) ? BUILT_INS[blueprint.name] : undefined;
  if (!translate) return { info: { kind: "Opaque" }, partitions: {} };
  const read: ReadState = (shape) =>
    readShape(shape, details.state, `The Gateway's state of ${knowledge.address(node)}`);
  const outer = isEntity(node, "GlobalValidator") ? CONSENSUS_MANAGER : undefined;
  return objectNode({ blueprint, holder, outer }, ...modules, translate(context, entity, read));
}

function scryptoParts(context: Context, node: NodeId, json: unknown, holder: NodeId): Parts {
  const { network, address } = context.knowledge;
  if (json === undefined || json === null) {
    // A blueprint may have no field, and then this one is never read.
    const missing = (): never => {
      throw new MissingState(`the Gateway does not give the state of ${address(node)}`);
    };
    return { partitions: { [MAIN]: { get: missing, keys: () => [] } } };
  }
  const { value, problem } = fromProgrammatic(json, network, "state");
  if (!value) malformed(context, node, `is malformed: ${problem}`);
  return {
    ...onlyField(context, holder, { field: 0, ...stored(value) }),
    caveats: [{ code: "fork-unlocked", about: holder, when: "write", partition: MAIN }],
  };
}
