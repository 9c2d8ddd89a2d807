import * as v from "valibot";
import { LedgerIndex } from "../../../../simulator/store/inspect/ledgerIndex.js";
import type { LedgerState } from "../../../../simulator/store/store.js";
import type { LocalNode } from "../../node.js";
import { integer } from "../../request.js";
import { firstRecorded } from "../../versionIndex.js";
import { type Endpoint, query } from "../endpoint.js";
import { selector } from "../ledgerState.js";
import {
  type PageRequest,
  pageMembers,
  pageSize,
  type PageSizes,
  readCursor,
  requirePinnedVersion,
} from "../paging.js";
import { GatewayView } from "./view.js";

/** Which page of a listing to give. Without `start`, it is the first. */
export interface Span {
  readonly start?: number;
  readonly size: number;
}

const MAX_EXPLICIT_METADATA = 20;

export const text: v.GenericSchema<string> = v.string();
export const explicitMetadata = v.nullish(v.pipe(v.array(text), v.maxLength(MAX_EXPLICIT_METADATA)));
export const aggregationLevel = v.nullish(v.picklist(["Global", "Vault"]));

export function listOf<Item>(
  item: v.GenericSchema<unknown, Item>,
  most: number,
): v.GenericSchema<unknown, Item[]> {
  return v.pipe(v.array(item), v.minLength(1), v.maxLength(most));
}

const indexes = new WeakMap<LocalNode, LedgerIndex>();

export function updatedIndex(node: LocalNode, latest: LedgerState): LedgerIndex {
  const index = indexes.get(node) ?? new LedgerIndex(firstRecorded(latest));
  // An update that throws keeps what it has read so far.
  indexes.set(node, index);
  const updated = index.update(latest);
  indexes.set(node, updated);
  return updated;
}

type Request<Members extends v.ObjectEntries> = v.InferOutput<v.ObjectSchema<Members, undefined>>;

/** An endpoint that reads the version in `at_ledger_state`. */
export function stateQuery<Members extends v.ObjectEntries>(
  members: Members,
  answer: (view: GatewayView, request: Request<Members>) => object,
): Endpoint {
  const schema = v.object({ ...members, at_ledger_state: selector }) as v.GenericSchema<
    unknown,
    Request<Members>
  >;
  return query(schema, (state, request, latest, node) =>
    answer(new GatewayView(state, latest, updatedIndex(node, latest)), request),
  );
}

export function readSpan(request: PageRequest, sizes?: PageSizes): Span {
  return {
    start: readCursor(request.cursor, integer(0, Number.MAX_SAFE_INTEGER)),
    size: pageSize(request, sizes),
  };
}

/** An endpoint that gives one page of a listing at the version in `at_ledger_state`. */
export function pageQuery<Members extends v.ObjectEntries>(
  members: Members,
  answer: (view: GatewayView, request: Request<Members>, span: Span) => object,
  sizes?: PageSizes,
): Endpoint {
  return stateQuery({ ...members, ...pageMembers }, (view, request) => {
    requirePinnedVersion(request as PageRequest);
    return answer(view, request as Request<Members>, readSpan(request as PageRequest, sizes));
  });
}
