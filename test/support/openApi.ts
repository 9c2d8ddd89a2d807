import { existsSync, readFileSync } from "node:fs";
import { Ajv, type ValidateFunction } from "ajv";
import { parse } from "yaml";

type Schema = Record<string, unknown>;
type Responses = Record<string, { content: { "application/json": { schema: { $ref: string } } } }>;

export interface OpenApiDocument {
  paths: Record<string, Record<string, { responses: Responses }>>;
  components: { schemas: Record<string, Schema> };
}

const nameOf = (reference: string) => reference.slice(reference.lastIndexOf("/") + 1);

/**
 * JSON Schema ignores a `discriminator`. So each parent becomes two schemas: `Parent` picks the subtype by its
 * tag, and `Parent.fields` is what the subtypes inherit through `allOf`.
 */
function toJsonSchemas(schemas: Record<string, Schema>) {
  const result = new Map<string, Schema>();
  const copy = (schema: Schema): Schema =>
    JSON.parse(JSON.stringify(schema), (key, value) =>
      key === "$ref" && typeof value === "string" ? nameOf(value) : value,
    );
  for (const [name, schema] of Object.entries(schemas)) result.set(name, copy(schema));
  for (const [parent, schema] of Object.entries(schemas)) {
    if (!schema.discriminator) continue;
    const { propertyName, mapping } = schema.discriminator as {
      propertyName: string;
      mapping: Record<string, string>;
    };
    const tagged = (tags: string[]) => ({
      required: [propertyName],
      properties: { [propertyName]: { enum: tags } },
    });
    const tags = Object.keys(mapping);
    const subtypeOf = (tag: string) => nameOf(mapping[tag] ?? "");
    for (const subtype of new Set(tags.map(subtypeOf))) {
      const parts = (result.get(`${subtype}.fields`) ?? result.get(subtype))?.allOf as Schema[] | undefined;
      for (const part of parts ?? []) if (part.$ref === parent) part.$ref = `${parent}.fields`;
      parts?.push(tagged(tags.filter((tag) => subtypeOf(tag) === subtype)));
    }
    const choices = tags.map((tag) => ({ if: tagged([tag]), then: { $ref: subtypeOf(tag) } }));
    result.set(`${parent}.fields`, result.get(parent) ?? {});
    result.set(parent, { allOf: [{ $ref: `${parent}.fields` }, tagged(tags), ...choices] });
  }
  return result;
}

/** Checks responses against an OpenAPI document. A schema is compiled when it is first needed. */
export class ResponseValidator {
  private readonly ajv = new Ajv({
    strict: false,
    validateSchema: false,
    meta: false,
    inlineRefs: false,
    code: { optimize: false },
    formats: {
      double: true,
      "date-time": (text: string) => !Number.isNaN(Date.parse(text)),
      int32: { type: "number", validate: (value: number) => value === (value | 0) },
      int64: { type: "number", validate: (value: number) => Math.abs(value) <= 2 ** 63 },
    },
  });

  constructor(readonly document: OpenApiDocument) {
    for (const [name, schema] of toJsonSchemas(document.components.schemas)) this.ajv.addSchema(schema, name);
  }

  /** What is wrong with the body, if anything. An error whose status is not listed must have the form of a 400. */
  problem(path: string, status: number, body: unknown): string | undefined {
    const [operation] = Object.values(this.document.paths[path] ?? {});
    const listed = operation?.responses[status] ?? (status >= 400 ? operation?.responses[400] : undefined);
    if (!listed && status < 400) return `the schema has no ${status} for ${path}`;
    const name = listed ? nameOf(listed.content["application/json"].schema.$ref) : "ErrorResponse";
    const validate = this.ajv.getSchema(name) as ValidateFunction;
    if (validate(body)) return undefined;
    const errors = validate.errors ?? [];
    return errors.map((error) => `${name}${error.instancePath} ${error.message}`).join("; ");
  }
}

const validators = new Map<string, ResponseValidator | undefined>();

/** The official schemas are not ours to copy, so they are used only where they lie beside the checkout. */
export function officialValidator(api: "core" | "engine-state") {
  if (!validators.has(api)) {
    const file = new URL(`../../../shared/reference/${api}-api-schema.yaml`, import.meta.url);
    const read = () => parse(readFileSync(file, "utf8"), { uniqueKeys: false });
    validators.set(api, existsSync(file) ? new ResponseValidator(read()) : undefined);
  }
  return validators.get(api);
}

/** The Gateway's schema is the file that GATEWAY_SCHEMA names. A name that leads nowhere is an error. */
export function gatewayValidator() {
  const file = process.env.GATEWAY_SCHEMA;
  if (file && !validators.has("gateway")) {
    const document = parse(readFileSync(file, "utf8"), { uniqueKeys: false });
    // The schema calls this an object, but the Gateway passes on a node's array (`LedgerTransactionProcessor.cs`).
    document.components.schemas.TransactionReceipt.properties.output = {
      type: "array",
      items: { type: "object" },
    };
    // It also asks for at least 1 here, and the Gateway gives 0 for an unused account's metadata.
    document.components.schemas.LastUpdatedAtStateVersion.minimum = 0;
    validators.set("gateway", new ResponseValidator(document));
  }
  return validators.get("gateway");
}
