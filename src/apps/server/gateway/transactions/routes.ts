import * as v from "valibot";
import { query, type Routes } from "../endpoint.js";

export const transactionRoutes: Routes = {
  "/transaction/construction": query(v.object({}), () => ({})),
};
