import * as v from "valibot";
import packageJson from "../../../../package.json" with { type: "json" };
import { formatAddress } from "../../../values/address.js";
import type { Network } from "../../../values/network.js";
import { ROLE_ASSIGNMENT_PACKAGE } from "../../../values/wellKnown.js";
import { networkConfiguration } from "../core/network.js";
import { endpoint, query, type Routes } from "./endpoint.js";

const RELEASE = `rtmkit-${packageJson.version}`;
const RELEASE_INFO = { release_version: RELEASE, open_api_schema_version: "v1.10.6", image_tag: RELEASE };

export const statusRoutes: Routes = {
  "/status/gateway-status": query(v.object({}), () => ({ release_info: RELEASE_INFO })),
  "/status/network-configuration": endpoint(v.object({}), ({ network }) => configuration(network)),
};

function configuration(network: Network): object {
  const core = networkConfiguration(network) as { well_known_addresses: object };
  return {
    network_id: network.id,
    network_name: network.name,
    well_known_addresses: {
      ...core.well_known_addresses,
      // The Gateway also lists this package under its earlier name.
      access_rules_package: formatAddress(ROLE_ASSIGNMENT_PACKAGE, network),
    },
  };
}
