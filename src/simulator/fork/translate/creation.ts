// The Gateway's state endpoints do not give features or generics. The transaction that made a node has them.

import { EMPTY_SCHEMA, readSchema } from "../../../sbor/schema.js";
import type { Value } from "../../../sbor/value.js";
import type { NodeId } from "../../../values/entity.js";
import type { TypeSource } from "../../engine/nodeInfo.js";
import type { Answer, Substitution } from "../gateway/answers.js";
import { type Context, malformed } from "./node.js";

type Created = Answer<"creation">[number]["value"]["substate_data"];
type TypeInfo = Extract<Created, { substate_type: "TypeInfoModuleFieldTypeInfo" }>["value"]["details"];

export interface Creation {
  readonly info: TypeInfo;
  typeOf(substitution: Substitution | undefined): TypeSource;
}

const WELL_KNOWN_ANY = 0x40;

export const ANY_TYPE: TypeSource = {
  kind: "Local",
  schema: EMPTY_SCHEMA,
  type: { kind: "WellKnown", id: WELL_KNOWN_ANY },
};

/** Returns undefined if the Gateway keeps no state changes, or if the node came later than its holder. */
export function creationOf(context: Context, node: NodeId, holder: NodeId): Creation | undefined {
  const { knowledge } = context;
  let info: TypeInfo | undefined;
  const schemas = new Map<string, Value>();
  for (const {
    substate_id,
    value: { substate_data: data },
  } of knowledge.need("creation", knowledge.address(holder))) {
    if (substate_id.entity_address !== node) continue;
    if (data.substate_type === "SchemaEntry")
      schemas.set(data.key.schema_hash, data.value.schema.sbor_data.hex);
    else info = data.value.details;
  }
  const typeOf: Creation["typeOf"] = (substitution) => {
    if (substitution?.type === "Remote") {
      const { package_address, blueprint_name, type_name } = substitution.blueprint_type_identifier;
      return {
        kind: "Remote",
        blueprint: { package: package_address, name: blueprint_name },
        name: type_name,
      };
    }
    const id = substitution?.scoped_type_id;
    const schema = id && schemas.get(id.schema_hash);
    if (schema && readSchema(schema).value?.(id.local_type_id))
      return { kind: "Local", schema, type: id.local_type_id };
    return malformed(context, node, "has a creation without the type that it names");
  };
  return info && { info, typeOf };
}
