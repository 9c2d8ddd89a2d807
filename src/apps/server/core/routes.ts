import { Hono } from "hono";
import * as v from "valibot";
import type { LedgerState } from "../../../simulator/store/store.js";
import type { LocalNode } from "../node.js";
import {
  allBalances,
  balanceRequest,
  balancesRequest,
  depositBehaviour,
  depositRequest,
  oneBalance,
} from "./accounts.js";
import { callPreview, callPreviewRequest } from "./callPreview.js";
import { committedReceipt, intentStatus, receiptRequest, statusRequest } from "./committed.js";
import { readRequest } from "./fields.js";
import { constructionMetadata, networkConfiguration, networkStatus } from "./network.js";
import { parseRequest, parseTransaction } from "./parse.js";
import { previewRequest, previewV1, previewV2, previewV2Request } from "./preview.js";
import { accountOutcomes, accountStreamRequest, outcomes, streamRequest } from "./stream.js";
import { submit, submitRequest } from "./submit.js";

/** The part of the Core API that a client needs to build, preview, submit and follow a transaction. */
export function coreRoutes(node: LocalNode): Hono {
  const app = new Hono();
  const serve = <S extends v.GenericSchema>(
    path: string,
    schema: S,
    answer: (request: v.InferOutput<S>) => object,
  ): void => void app.post(path, async (c) => c.json(answer(await readRequest(c, node.network, schema))));
  const query = <S extends v.GenericSchema>(
    path: string,
    schema: S,
    answer: (state: LedgerState, request: v.InferOutput<S>) => object,
  ): void => serve(path, schema, (request) => node.core.store.read((state) => answer(state, request)));

  app.get("/", (c) => c.json(networkConfiguration(node.network)));
  app.post("/status/network-configuration", (c) => c.json(networkConfiguration(node.network)));
  query("/status/network-status", v.object({}), networkStatus);
  serve("/transaction/preview", previewRequest, (request) => previewV1(node, request));
  serve("/transaction/preview-v2", previewV2Request, (request) => previewV2(node, request));
  serve("/transaction/call-preview", callPreviewRequest, (request) => callPreview(node, request));
  serve("/transaction/parse", parseRequest, (request) => parseTransaction(node, request));
  query("/transaction/receipt", receiptRequest, committedReceipt);
  for (const prefix of ["", "/lts"]) {
    serve(`${prefix}/transaction/submit`, submitRequest, (request) =>
      submit(node, request.notarized_transaction_hex),
    );
    query(`${prefix}/transaction/status`, statusRequest, (state, request) =>
      intentStatus(state, request.intent_hash, node.rejections, prefix === "/lts"),
    );
  }
  query("/lts/transaction/construction", v.object({}), constructionMetadata);
  query("/lts/state/account-all-fungible-resource-balances", balancesRequest, allBalances);
  query("/lts/state/account-fungible-resource-balance", balanceRequest, oneBalance);
  query("/lts/state/account-deposit-behaviour", depositRequest, depositBehaviour);
  query("/lts/stream/transaction-outcomes", streamRequest, outcomes);
  query("/lts/stream/account-transaction-outcomes", accountStreamRequest, accountOutcomes);
  return app;
}
