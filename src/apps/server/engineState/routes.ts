import { Hono } from "hono";
import type { GenericSchema } from "valibot";
import type { LedgerState } from "../../../simulator/store/store.js";
import type { LocalNode } from "../node.js";
import { readBody } from "../request.js";
import { blueprintInfo } from "./blueprint.js";
import { entityInfo, schemaEntry } from "./entity.js";
import { badRequest } from "./errors.js";
import { metadataEntry, metadataKeys, roleAssignment, royalties } from "./modules.js";
import { type Listing, Pager } from "./paging.js";
import { type PageRequest, REQUESTS, type VersionRequest } from "./requests.js";
import { searchEntities } from "./search.js";
import { collectionEntry, collectionKeys, objectField, storeEntry, storeKeys } from "./state.js";
import { stateSummary } from "./summary.js";
import { View } from "./view.js";

type Handler<Request, Result = object> = (view: View, request: Request) => Result;

function chosenState(latest: LedgerState, { at_ledger_state: selector }: VersionRequest): LedgerState {
  if (!selector) return latest;
  if (selector.state_version <= latest.version) return latest.at(selector.state_version);
  throw badRequest(`The ledger has no version ${selector.state_version}. Its latest is ${latest.version}.`, {
    error_type: "StateVersionInFuture",
    current_state_version: latest.version,
  });
}

export function engineStateRoutes({ core }: LocalNode): Hono {
  const routes = new Hono();
  const pager = new Pager();

  function serve<Request extends VersionRequest & { entity_address?: string }>(
    path: string,
    schema: GenericSchema<unknown, Request>,
    handle: Handler<Request>,
  ): void {
    routes.post(path, async (c) => {
      const request = await readBody(c, schema);
      const body = core.store.read((latest) => {
        const view = new View(chosenState(latest, request), request.entity_address);
        return { at_ledger_state: stateSummary(view.state), ...handle(view, request) };
      });
      return c.json(body);
    });
  }

  function paged<Request extends PageRequest>(list: Handler<Request, Listing<object>>): Handler<Request> {
    return (view, request) => pager.page(list(view, request), request);
  }

  serve("/extra/entity-search", REQUESTS.search, paged(searchEntities));
  serve("/blueprint/info", REQUESTS.blueprint, blueprintInfo);
  serve("/entity/info", REQUESTS.entity, entityInfo);
  serve("/entity/schema/entry", REQUESTS.schema, schemaEntry);
  serve("/object/field", REQUESTS.field, objectField);
  serve("/object/collection/iterator", REQUESTS.collectionKeys, paged(collectionKeys));
  serve("/object/collection/entry", REQUESTS.collectionEntry, collectionEntry);
  serve("/kv-store/iterator", REQUESTS.storeKeys, paged(storeKeys));
  serve("/kv-store/entry", REQUESTS.storeEntry, storeEntry);
  serve("/object/attached-modules/metadata/iterator", REQUESTS.metadataKeys, paged(metadataKeys));
  serve("/object/attached-modules/metadata/entry", REQUESTS.metadataEntry, metadataEntry);
  serve("/object/attached-modules/role-assignment", REQUESTS.entity, roleAssignment);
  serve("/object/attached-modules/royalty", REQUESTS.entity, royalties);
  return routes;
}
