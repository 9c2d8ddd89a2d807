import * as v from "valibot";
import { endpoint, query, type Routes } from "../endpoint.js";
import { committedDetails, detailsRequest } from "./details.js";
import { previewRequest, previewV1, previewV2, previewV2Request } from "./preview.js";
import { intentStatus, statusRequest, subintentRequest, subintentStatus } from "./status.js";
import { streamRequest, streamTransactions } from "./stream.js";
import { submit, submitRequest } from "./submit.js";

export const transactionRoutes: Routes = {
  "/transaction/construction": query(v.object({}), () => ({})),
  "/transaction/preview": endpoint(previewRequest, previewV1),
  "/transaction/preview-v2": endpoint(previewV2Request, previewV2),
  "/transaction/submit": endpoint(submitRequest, submit),
  "/transaction/status": query(statusRequest, intentStatus),
  "/transaction/subintent-status": query(subintentRequest, subintentStatus),
  "/transaction/committed-details": query(detailsRequest, committedDetails),
  "/stream/transactions": query(streamRequest, streamTransactions),
};
