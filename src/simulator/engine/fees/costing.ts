import { AUTH_ZONE } from "../../../native/containers.js";
import { encodedSize } from "../../../sbor/measure.js";
import { forEachLeaf, type Value } from "../../../sbor/value.js";
import type { ModuleId } from "../../../sbor/wellKnownTypes.js";
import type { NodeId } from "../../../values/entity.js";
import { EXECUTION, OVERHEAD } from "../costs.js";
import { WRAPPER_BYTES } from "../limits.js";
import { entryKey } from "../partitions.js";
import type { Fees, NewObject } from "../system.js";
import {
  type BlueprintLoads,
  cachedLoad,
  type CallLoads,
  type Callee,
  type Load,
  loadsOf,
} from "./loading.js";

/** The network finds an object's own schema by its hash, so a transaction reads equal schemas only once. */
const schemaLoads = new WeakMap<Value, Load>();

function ownSchemaLoad(schema: Value): Load {
  let load = schemaLoads.get(schema);
  if (!load)
    schemaLoads.set(
      schema,
      (load = cachedLoad("", entryKey(schema), WRAPPER_BYTES.KeyValue + encodedSize(schema))),
    );
  return load;
}

/**
 * Charges for what the network's system layer reads and does around each call and object, in its order
 * (`system.rs`, and `invoke_upstream` in `system_callback.rs`), so that a failure pays for the same steps.
 */
export class Costing {
  constructor(
    private readonly fees: Fees,
    /** Whether this transaction made the node, which is then not read from the database. */
    private readonly isNew: (node: NodeId) => boolean,
  ) {}

  /**
   * A function has no `receiver`. The role-assignment module decides access in its code, so it reads no auth
   * template.
   */
  authorize(callee: Callee, receiver: ModuleId | undefined): void {
    this.fees.execute(OVERHEAD.auth + (receiver ? OVERHEAD.method : 0));
    if (receiver !== "RoleAssignment") this.authTemplate(callee);
  }

  authTemplate(callee: Callee): void {
    this.load(loadsOf(callee).auth);
  }

  /** Charges for the steps after the auth check and before the royalties. */
  invoke(callee: Callee, argumentBytes: number, isModule: boolean = false): void {
    const { royalties } = loadsOf(callee);
    this.fees.execute(argumentBytes * EXECUTION.dataByte);
    if (isModule) return;
    this.typeInfo(callee.id.package);
    if (royalties) this.load(royalties);
  }

  /** Charges for the steps after the royalties and before the check of the arguments. */
  dispatch(callee: Callee, name?: string): void {
    const loads = loadsOf(callee);
    this.load(loads.dependencies);
    this.load(loads.definition);
    this.fees.execute(OVERHEAD.dispatch + loads.rereadUnits);
    if (name) this.load(callIn(loads, name).schema);
  }

  /** The network gets as far as the definition before it finds that a call is not in it. */
  missingCall(callee: Callee, isModule: boolean): void {
    this.invoke(callee, 0, isModule);
    this.dispatch(callee);
  }

  /** Compiled code has no price here, and charges for itself as it runs. */
  run(callee: Callee, name: string, argumentBytes: number): void {
    const { code, price, pricePerByte } = callIn(loadsOf(callee), name);
    for (const part of code) this.load(part);
    this.fees.execute(price + Math.floor(pricePerByte * argumentBytes));
  }

  return(resultBytes: number): void {
    this.fees.execute(OVERHEAD.return + resultBytes * EXECUTION.dataByte);
    // Dropping the call's auth zone looks for a hook in that blueprint.
    this.definition(AUTH_ZONE);
  }

  /** Charges for the start of a call that the network makes, but whose work we do inline. */
  enter(callee: Callee, name: string): void {
    this.authorize(callee, "Main");
    this.invoke(callee, 0);
    this.dispatch(callee, name);
    this.run(callee, name, 0);
  }

  hook(callee: Callee, name: "on_move" | "on_drop" | "on_virtualize"): void {
    const { dependencies, definition } = loadsOf(callee);
    this.load(definition);
    this.load(dependencies);
    this.run(callee, name, 0);
  }

  definition(callee: Callee): void {
    this.load(loadsOf(callee).definition);
  }

  outerObject(callee: Callee): void {
    this.fees.execute(OVERHEAD.outerSlot);
    this.definition(callee);
  }

  /** Charges for loading what is needed to check a blueprint's state or events. */
  schema(callee: Callee): void {
    const { definition, schema } = loadsOf(callee);
    this.load(definition);
    this.load(schema);
  }

  /**
   * A new object's state is checked against the blueprint's schema, or against one that comes with the
   * object.
   */
  newObject(callee: Callee, { fields, entries = [], generics = [] }: NewObject): void {
    const substates = [...fields, ...entries];
    this.definition(callee);
    if (substates.length > 0) this.schema(callee);
    for (const source of generics) if (source.kind === "Local") this.ownSchema(source.schema, true);
    const bytes = substates.reduce(
      (sum, substate) => sum + (substate?.value ? encodedSize(substate.value) : 0),
      0,
    );
    this.fees.execute(OVERHEAD.newObject + bytes * EXECUTION.dataByte);
  }

  ownSchema(schema: Value, isNew: boolean = false): void {
    const { key, units } = ownSchemaLoad(schema);
    this.fees.readOnce(key, isNew ? units : EXECUTION.readFound + units);
  }

  /** The check of a value against its type reads the type info of each address in it (`payload_validation.rs`). */
  typeCheck(node: NodeId): void {
    this.fees.execute(OVERHEAD.typeCheck);
    this.typeInfo(node);
  }

  /** Charges for the network's type check of a built-in's value, although we skip that check. */
  typeChecks(value: Value, skipsObjects: boolean = false): void {
    forEachLeaf(
      value,
      (leaf) =>
        (leaf.kind === "Reference" || (leaf.kind === "Own" && !skipsObjects)) && this.typeCheck(leaf.value),
    );
  }

  private typeInfo(node: NodeId): void {
    if (!this.fees.hasRead(node) && !this.isNew(node)) this.fees.readOnce(node);
  }

  private load({ key, node, units }: Load): void {
    if (!this.fees.hasRead(key))
      this.fees.readOnce(key, this.isNew(node) ? units : EXECUTION.readFound + units);
  }
}

function callIn({ calls, otherCalls }: BlueprintLoads, name: string): CallLoads {
  return calls.get(name) ?? otherCalls;
}
