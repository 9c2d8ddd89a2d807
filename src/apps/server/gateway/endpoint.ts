import type { Context } from "hono";
import type * as v from "valibot";
import type { LedgerState } from "../../../simulator/store/store.js";
import type { LocalNode } from "../node.js";
import { readBody } from "../request.js";
import { atLedgerState, ledgerState, type Selector } from "./ledgerState.js";

/** Reads a request, and returns the work that answers it. That work is synchronous. */
export type Endpoint = (c: Context, node: LocalNode) => Promise<() => object>;

/** Endpoints by their path under `/gateway`, with no slash at the end. */
export type Routes = Readonly<Record<string, Endpoint>>;

export function endpoint<Request>(
  schema: v.GenericSchema<unknown, Request>,
  answer: (node: LocalNode, request: Request) => object,
): Endpoint {
  return async (c, node) => {
    const request = await readBody(c, schema);
    return () => answer(node, request);
  };
}

/**
 * An endpoint that reads one version: the one in `at_ledger_state` if the schema has that member, or else the
 * latest. The answer gains `ledger_state`.
 */
export function query<Request extends object>(
  schema: v.GenericSchema<unknown, Request>,
  answer: (state: LedgerState, request: Request, latest: LedgerState, node: LocalNode) => object,
): Endpoint {
  return endpoint(schema, (node, request: Request & { at_ledger_state?: Selector | null }) =>
    node.core.store.read((latest) => {
      const state = atLedgerState(latest, request.at_ledger_state);
      return { ledger_state: ledgerState(state), ...answer(state, request, latest, node) };
    }),
  );
}
