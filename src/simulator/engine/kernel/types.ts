// Upstream checks values against their types in `system/system_type_checker.rs`.

import type { ErrorCode } from "../../../native/errors/codes.js";
import { depthOf } from "../../../sbor/measure.js";
import { readSchema } from "../../../sbor/schema.js";
import type { NodeRule, Type } from "../../../sbor/type.js";
import { validate } from "../../../sbor/validate.js";
import { forEachLeaf, type Value } from "../../../sbor/value.js";
import { entityFacts, isGlobal, isVault, type NodeId } from "../../../values/entity.js";
import { quote } from "../../../values/text.js";
import { isBucket, isProof } from "../containers.js";
import { fail } from "../failure.js";
import type { NodeInfo, TypeSource } from "../nodeInfo.js";
import type { TypeRef } from "../system.js";
import type { Frame } from "./frame.js";
import type { Kernel } from "./kernel.js";
import { canSee, learnType } from "./ownership.js";
import { blueprintForKey, findOrVirtualize } from "./virtualize.js";

const MAX_PAYLOAD_DEPTH = 48;

export function resolveType(
  kernel: Kernel,
  source: TypeSource,
  missingCode: ErrorCode = "InvalidBlueprintTypeIdentifier",
): Type {
  if (source.kind === "Remote") {
    const { blueprint, name } = source;
    const definition = kernel.definition(blueprint);
    kernel.costing.schema(definition);
    const type = definition.types?.get(name);
    return type ?? fail(missingCode, `${quote(blueprint.name)} has registered no type ${quote(name)}`);
  }
  const { value: schema, problem } = readSchema(source.schema);
  if (!schema) fail("InvalidGenericArgs", `the schema is invalid: ${problem}`);
  return (
    schema(source.type) ??
    fail("InvalidLocalTypeId", "the schema does not have the type that was chosen from it")
  );
}

/** A type, with the package whose blueprints it may name without giving their address. */
export interface ScopedType {
  readonly type: Type;
  readonly home: NodeId | undefined;
}

export function scopeSource(kernel: Kernel, source: TypeSource): ScopedType {
  if (source.kind === "Local") kernel.costing.ownSchema(source.schema);
  return {
    type: resolveType(kernel, source),
    home: source.kind === "Remote" ? source.blueprint.package : undefined,
  };
}

export function scopeType(
  kernel: Kernel,
  type: TypeRef,
  home: NodeId,
  object: NodeInfo | undefined,
): ScopedType {
  if (typeof type !== "number") return { type, home };
  const source = object?.kind === "Object" ? object.generics[type] : undefined;
  return source
    ? scopeSource(kernel, source)
    : fail("InstanceSchemaNotFound", "the object was not given this type");
}

type NodeCheck = (id: NodeId, info: NodeInfo) => boolean;

const NODE_CHECKS: Readonly<Record<NodeRule["is"], NodeCheck>> = {
  Global: isGlobal,
  GlobalTyped: isGlobal,
  GlobalPackage: (id) => entityFacts(id)?.class === "package",
  GlobalComponent: (id) => entityFacts(id)?.class === "component",
  GlobalResourceManager: (id) => entityFacts(id)?.class === "resource",
  Internal: (id) => !isGlobal(id),
  InternalTyped: (id) => !isGlobal(id),
  Bucket: (_, info) => isBucket(info),
  Proof: (_, info) => isProof(info),
  Vault: isVault,
  KeyValueStore: (_, info) => info.kind === "KeyValueStore",
  GlobalAddressReservation: (_, info) => info.kind === "Reservation",
  TypedObject: () => true,
};

/** Describes how a value differs from its type, or returns undefined if it fits. */
export function mismatch(frame: Frame, value: Value, { type, home }: ScopedType): string | undefined {
  const found = validate(value, type, (id, rule) => {
    if (!canSee(frame, id)) return false;
    // The network reads the type of what a typed address names, which creates a key's account or identity.
    if (!frame.kernel.privileged && blueprintForKey(id)) findOrVirtualize(frame, id);
    frame.kernel.costing.typeCheck(id);
    // The kind of a global entity shows in its address, even before the entity exists.
    if (isGlobal(id) && rule.blueprint === undefined) return NODE_CHECKS[rule.is](id, { kind: "Opaque" });
    const info = (isGlobal(id) ? findOrVirtualize(frame, id) : frame.kernel.workspace.find(id))?.info;
    if (!info || !NODE_CHECKS[rule.is](id, info)) return false;
    learnType(frame, info);
    if (rule.blueprint === undefined || info.kind === "Opaque") return true;
    return (
      "blueprint" in info &&
      info.blueprint.name === rule.blueprint &&
      info.blueprint.package === (rule.package ?? home)
    );
  });
  return (
    found ??
    (depthOf(value) > MAX_PAYLOAD_DEPTH ? `it is nested more than ${MAX_PAYLOAD_DEPTH} deep` : undefined)
  );
}

/**
 * Returns why a value may not be in state or in an event, whatever its type (`system/payload_validation.rs`).
 */
export function forbiddenContent(value: Value, mayOwn: boolean): string | undefined {
  let found: string | undefined;
  forEachLeaf(value, (leaf) => {
    if (leaf.kind === "Own" && !mayOwn) found ??= "it cannot hold a bucket, a proof or another object";
    if (leaf.kind === "Reference" && !isGlobal(leaf.value)) found ??= "it can refer only to global addresses";
  });
  return found;
}

export function checkPayload(
  frame: Frame,
  value: Value,
  type: ScopedType,
  subject: string,
  code: ErrorCode = "BlueprintPayloadValidationError",
): void {
  const found = mismatch(frame, value, type);
  if (found) fail(code, `${subject}: ${found}`);
}
