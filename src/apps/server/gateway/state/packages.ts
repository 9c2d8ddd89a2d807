import { state as packageState } from "../../../../simulator/builtins/package/state.js";
import { hash, toHex } from "../../../../values/bytes.js";
import type { NodeId } from "../../../../values/entity.js";
import { blueprintSchema, schemaHash, schemasOf, withoutVersion } from "../../engineState/types.js";
import { ApiError } from "../../request.js";
import { rawHex } from "../../sbor/programmatic.js";
import type { Routes } from "../endpoint.js";
import { PAGE_SIZES } from "../paging.js";
import { blueprintJson } from "./blueprintJson.js";
import { builtInDefinition } from "./builtInDefinition.js";
import { type Collection, listPage } from "./listings.js";
import { pageQuery, type Span, text } from "./requests.js";
import type { Entity, GatewayView } from "./view.js";

interface Code {
  readonly vm_type: "Native" | "ScryptoV1";
  readonly code_hash_hex: string;
  readonly code_hex: string;
}

export const packageRoutes: Routes = {
  "/state/package/page/codes": pageQuery(
    { package_address: text },
    (view, { package_address }, span) => {
      const { node } = view.entity("package_address", package_address, "a package");
      return {
        ...found(
          listPage([node], span, () => codeOf(view, node)),
          package_address,
          "code",
        ),
        package_address,
      };
    },
    PAGE_SIZES.heavy,
  ),
  "/state/package/page/blueprints": pageQuery(
    { package_address: text },
    (view, { package_address }, span) => {
      const { node } = view.entity("package_address", package_address, "a package");
      return {
        ...found(blueprintPage(view, node, codeOf(view, node), span), package_address, "blueprints"),
        package_address,
      };
    },
    PAGE_SIZES.heavy,
  ),
  "/state/entity/page/schemas": pageQuery(
    { address: text },
    (view, { address }, span) => ({
      ...found(schemaPage(view.entity("address", address, "an entity"), span), address, "schemas"),
      address,
    }),
    PAGE_SIZES.heavy,
  ),
};

/** On these three endpoints the Gateway answers 404 in place of an empty page. */
function found(page: Collection, address: string, noun: string): Collection {
  if (page.items.length > 0) return page;
  throw new ApiError(404, `${address} has no ${noun} to list here.`);
}

export function packageDetails(entity: Entity): object {
  const { view, node } = entity;
  const span = { size: PAGE_SIZES.heavy.usual };
  const code = codeOf(view, node);
  return {
    type: "Package",
    ...code,
    codes: { total_count: 1, items: [code] },
    blueprints: blueprintPage(view, node, code, span),
    schemas: schemaPage(entity, span),
  };
}

/** Built-in and TypeScript code belongs to this program and not to the ledger, so it is native and has no bytes. */
function codeOf(view: GatewayView, node: NodeId): Code {
  const isPublished = view.reader.field(node, "Main", packageState.code_info.index) !== undefined;
  const isWasm = isPublished && view.field(node, packageState.code_info).kind === "Wasm";
  const code = isWasm ? view.field(node, packageState.code) : new Uint8Array();
  return {
    vm_type: isWasm ? "ScryptoV1" : "Native",
    code_hash_hex: toHex(hash(code)),
    code_hex: toHex(code),
  };
}

function blueprintPage(view: GatewayView, node: NodeId, { code_hash_hex }: Code, span: Span): Collection {
  return listPage([...(view.reader.blueprints(node) ?? [])], span, ([name, definition]) => {
    const { init = builtInDefinition(view, definition) } = blueprintSchema(view, definition);
    return blueprintJson(view, name, init, code_hash_hex);
  });
}

function schemaPage({ view, node, info }: Entity, span: Span): Collection {
  const schemas = new Map(schemasOf(view, node, info).map((schema) => [schemaHash(schema), schema]));
  return listPage([...schemas], span, ([schema_hash_hex, schema]) => ({
    schema_hash_hex,
    schema_hex: rawHex(withoutVersion(schema)),
  }));
}
