import { expect, it } from "vitest";
import { INTERFACES } from "../../src/native/catalog.js";
import { readSchema } from "../../src/sbor/schema.js";
import type { Type } from "../../src/sbor/type.js";
import { bucket } from "../../src/sbor/wellKnownTypes.js";
import { writeSchema } from "../../src/sbor/writeSchema.js";

/** A type as plain data, to a depth, since it may contain itself. No schema can say `distinct`. */
function outline(part: unknown, depth = 14): unknown {
  if (typeof part !== "object" || part === null) return part;
  if (depth === 0) return "…";
  const entries = part instanceof Map ? [...part] : Object.entries(part);
  return Object.fromEntries(
    entries.filter(([key]) => key !== "distinct").map(([key, value]) => [key, outline(value, depth - 1)]),
  );
}

it.each(INTERFACES.map((blueprint) => [blueprint.id.name, blueprint] as const))(
  "reads back the types of %s",
  (_, { calls, events }) => {
    const types: Type[] = [
      ...Object.values(calls).flatMap(({ input, output }) => [input.type, output.type]),
      ...Object.values(events).map(({ payload }) => payload.type),
    ];
    const all: Type = { kind: "Tuple", fields: types };
    const { schema, type } = writeSchema(all);
    const { value, problem } = readSchema(schema);
    expect(problem).toBeUndefined();
    expect(outline(value?.(type))).toEqual(outline(all));
  },
);

it("names a well-known type by its number", () => {
  expect(writeSchema({ ...bucket.type }).type).toEqual({ kind: "WellKnown", id: 0xa1 });
});
