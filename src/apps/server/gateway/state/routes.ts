import type { Routes } from "../endpoint.js";
import { accountRoutes } from "./accounts.js";
import { detailsRoutes } from "./entityDetails.js";
import { holderRoutes } from "./holders.js";
import { metadataRoutes } from "./metadata.js";
import { nonFungibleRoutes } from "./nonFungibles.js";
import { packageRoutes } from "./packages.js";
import { storeRoutes } from "./stores.js";
import { validatorRoutes } from "./validators.js";
import { vaultRoutes } from "./vaults.js";

export const stateRoutes: Routes = {
  ...detailsRoutes,
  ...metadataRoutes,
  ...vaultRoutes,
  ...packageRoutes,
  ...storeRoutes,
  ...nonFungibleRoutes,
  ...accountRoutes,
  ...validatorRoutes,
  ...holderRoutes,
};
