import type { DataSchema } from "../../../native/resource.js";
import { readSchema } from "../../../sbor/schema.js";
import { describeType, type Type } from "../../../sbor/type.js";
import { excerpt, listed, withArticle } from "../../../values/text.js";
import { fail } from "../../engine/failure.js";
import type { TypeSource } from "../../engine/nodeInfo.js";
import type { System } from "../../engine/system.js";

interface DataType {
  readonly source: TypeSource;
  /** The position of each field that may be updated, by name. */
  readonly mutableFields: ReadonlyMap<string, number>;
}

function resolve(system: System, given: DataSchema): [TypeSource, Type] {
  if (given.kind === "Remote") {
    const { package_address, blueprint_name, type_name } = given.type_id;
    const blueprint = { package: package_address, name: blueprint_name };
    const source: TypeSource = { kind: "Remote", blueprint, name: type_name };
    return [source, system.resolveType(source)];
  }
  const { value: schema, problem } = readSchema(given.schema);
  if (!schema) return fail("SchemaValidationError", `the schema of the data is not valid: ${problem}`);
  const type = schema(given.type_id) ?? fail("InvalidLocalTypeId", "the data's type is not in its schema");
  return [{ kind: "Local", schema: given.schema, type: given.type_id }, type];
}

/**
 * Checks the type that a new resource gives to the data of its non-fungibles. Upstream defines this in
 * `blueprints/resource/non_fungible/non_fungible_resource_manager.rs`.
 */
export function readDataSchema(system: System, given: DataSchema): DataType {
  const [source, type] = resolve(system, given);
  if (type.kind !== "Tuple") {
    fail("NotATuple", `the data of a non-fungible must be a Tuple, not ${withArticle(describeType(type))}`);
  }
  const positionOf = (name: string): number => {
    const names =
      type.fieldNames ??
      fail("MissingFieldNames", `${excerpt(name)} cannot be mutable, since the data's fields have no names`);
    const position = names.indexOf(name);
    if (position >= 0) return position;
    const known = names.length ? `only ${listed(names)}` : "nor any other";
    return fail(
      "MutableFieldDoesNotExist",
      `the data has no field ${excerpt(name)} to make mutable, ${known}`,
    );
  };
  return {
    source,
    mutableFields: new Map([...given.mutable_fields].map((name) => [name, positionOf(name)])),
  };
}
