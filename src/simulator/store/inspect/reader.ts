import type { BlueprintId } from "../../../native/signature.js";
import type { Type } from "../../../sbor/type.js";
import type { Value } from "../../../sbor/value.js";
import type { ModuleId } from "../../../sbor/wellKnownTypes.js";
import type { NodeId } from "../../../values/entity.js";
import type { BlueprintDefinition } from "../../engine/definition.js";
import { Failure } from "../../engine/failure.js";
import { FREE } from "../../engine/feeReserve.js";
import { type Environment, Kernel } from "../../engine/kernel/kernel.js";
import { resolveType } from "../../engine/kernel/types.js";
import type { NodeInfo, TypeSource } from "../../engine/nodeInfo.js";
import { fieldKey, MODULE_PARTITIONS, storedInfo } from "../../engine/partitions.js";
import type { TypeRef } from "../../engine/system.js";

export interface StoredValue {
  readonly key: string;
  readonly value: Value;
  readonly locked: boolean;
}

/** One state of a ledger with its types. It runs no blueprint's code, and is valid only while that state is. */
export class LedgerReader {
  private readonly kernel: Kernel;

  constructor(private readonly environment: Environment) {
    this.kernel = new Kernel(environment, FREE, true);
  }

  info(node: NodeId): NodeInfo | undefined {
    return storedInfo(this.environment.state, node);
  }

  /** Returns undefined if the ledger lacks the package's code. */
  blueprints(home: NodeId): ReadonlyMap<string, BlueprintDefinition> | undefined {
    return this.kernel.blueprints(home);
  }

  definition({ package: home, name }: BlueprintId): BlueprintDefinition | undefined {
    return this.blueprints(home)?.get(name);
  }

  field(node: NodeId, module: ModuleId, index: number): Value | undefined {
    return this.environment.state.get(node, MODULE_PARTITIONS[module], fieldKey(index))?.value;
  }

  /** Lists a partition's values in the order of their keys, without the entries that are locked and empty. */
  values(node: NodeId, partition: number): StoredValue[] {
    const { state } = this.environment;
    return [...state.keys(node, partition)].flatMap((key) => {
      const substate = state.get(node, partition, key);
      return substate?.value ? [{ key, value: substate.value, locked: substate.locked }] : [];
    });
  }

  /** Returns undefined for a generic that the object was not given, or whose package is not on the ledger. */
  typeOf(type: TypeRef | undefined, object: NodeInfo | undefined): Type | undefined {
    if (typeof type !== "number") return type;
    const source = object?.kind === "Object" ? object.generics[type] : undefined;
    return source && this.resolve(source);
  }

  resolve(source: TypeSource): Type | undefined {
    try {
      return resolveType(this.kernel, source);
    } catch (error) {
      if (error instanceof Failure && error.code !== "MissingState") return undefined;
      throw error;
    }
  }
}
