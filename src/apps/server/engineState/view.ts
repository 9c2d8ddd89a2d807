import type { BlueprintId } from "../../../native/signature.js";
import type { ModuleId } from "../../../sbor/wellKnownTypes.js";
import { builtInPackages } from "../../../simulator/builtins/builtIns.js";
import type { BlueprintDefinition } from "../../../simulator/engine/definition.js";
import { blueprintForKey } from "../../../simulator/engine/kernel/virtualize.js";
import { MODULE_BLUEPRINTS } from "../../../simulator/engine/modules.js";
import type { ObjectInfo, StoreInfo } from "../../../simulator/engine/nodeInfo.js";
import { storedInfo } from "../../../simulator/engine/partitions.js";
import { LedgerReader } from "../../../simulator/store/inspect/reader.js";
import type { LedgerState } from "../../../simulator/store/store.js";
import { formatAddress, parseAddress } from "../../../values/address.js";
import type { NodeId } from "../../../values/entity.js";
import type { Network } from "../../../values/network.js";
import { excerpt } from "../../../values/text.js";
import { withUnusedEntity } from "../unusedEntity.js";
import { badRequest, invalid, notFound } from "./errors.js";

export interface Entity<Info = ObjectInfo | StoreInfo> {
  readonly node: NodeId;
  readonly info: Info;
  /** False for an account or an identity whose key has not been used yet. */
  readonly isInstantiated: boolean;
}

export interface Module extends Entity<ObjectInfo> {
  readonly module: ModuleId;
  readonly definition: BlueprintDefinition;
}

/** One version of the ledger, for the length of one request. It finds what a request names, or refuses it. */
export class View {
  readonly reader: LedgerReader;
  readonly network: Network;
  readonly state: LedgerState;
  private readonly unused: NodeId | undefined;

  /** If the request is about an unused key-derived entity, that is made up, as a node does (`factories.rs`). */
  constructor(state: LedgerState, subject?: string) {
    this.network = state.network;
    const node = subject === undefined ? undefined : this.node(subject, "entity_address");
    this.unused = node && blueprintForKey(node) && !storedInfo(state, node) ? node : undefined;
    this.state = this.unused ? withUnusedEntity(state, this.unused) : state;
    this.reader = new LedgerReader({ state: this.state, packages: builtInPackages, seed: "" });
  }

  address(node: NodeId): string {
    return formatAddress(node, this.network);
  }

  node(text: string, place: string): NodeId {
    const { value, problem } = parseAddress(text);
    if (!value) throw badRequest(`${place} is not an address: ${problem}.`);
    if (value.network.suffix !== this.network.suffix)
      throw badRequest(`${place} is an address on ${value.network.name}, and this is ${this.network.name}.`);
    return value.node;
  }

  entity(address: string): Entity {
    const node = this.node(address, "entity_address");
    const info = this.reader.info(node);
    if (info?.kind === "Object" || info?.kind === "KeyValueStore")
      return { node, info, isInstantiated: node !== this.unused };
    if (info) throw notFound("Entity", `${address} is known to exist, but its state is not on this ledger.`);
    throw notFound("Entity", `The ledger has no ${address} at version ${this.state.version}.`);
  }

  store(address: string): Entity<StoreInfo> {
    const { info, ...rest } = this.entity(address);
    if (info.kind !== "KeyValueStore") throw invalid("Entity", `${address} is not a key-value store.`);
    return { info, ...rest };
  }

  module(address: string, module: ModuleId = "Main"): Module {
    const { info, ...rest } = this.entity(address);
    if (info.kind !== "Object") throw invalid("Entity", `${address} is a key-value store, not an object.`);
    if (module !== "Main" && !info.modules.includes(module))
      throw notFound("Module", `${address} has no ${module} module.`);
    const definition = this.blueprint(module === "Main" ? info.blueprint : MODULE_BLUEPRINTS[module]);
    return { info, module, definition, ...rest };
  }

  blueprint(id: BlueprintId): BlueprintDefinition {
    const definition = this.reader.definition(id);
    if (definition) return definition;
    throw notFound(
      "Blueprint",
      `The ledger has no blueprint ${excerpt(id.name)} in ${this.address(id.package)}.`,
    );
  }
}
