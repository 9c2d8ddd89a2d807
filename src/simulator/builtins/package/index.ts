import { PACKAGE } from "../../../native/package.js";
import { PACKAGE_OWNER_BADGE, PACKAGE_PACKAGE } from "../../../values/wellKnown.js";
import { ALWAYS_VISIBLE } from "../../../values/wellKnownSet.js";
import type { BlueprintDefinition } from "../../engine/definition.js";
import { MissingCode } from "../../engine/failure.js";
import { implement } from "../support/blueprint.js";
import { reservedAddress } from "../support/globalize.js";
import { mintOwnerBadge } from "../support/securify.js";
import { takeAll } from "../support/vaults.js";
import { admit, createPackage } from "./publish.js";
import { state } from "./state.js";

export const PACKAGE_BLUEPRINT: BlueprintDefinition = implement(PACKAGE, {
  entityType: "GlobalPackage",
  state,
  calls: {
    publish_wasm(system, { definition, code, metadata: init }) {
      const fields = admit(system, { kind: "Wasm", definition, code });
      const { address, reservation } = system.reserveAddress(PACKAGE.id);
      const { bucket, rule } = mintOwnerBadge(system, PACKAGE.id, PACKAGE_OWNER_BADGE, address);
      createPackage(system, fields, { owner: { kind: "Fixed", rule }, metadata: { init }, reservation });
      return [address, bucket] as const;
    },
    publish_wasm_advanced(system, { owner_role: owner, definition, code, metadata: init, package_address }) {
      const fields = admit(system, { kind: "Wasm", definition, code });
      return createPackage(system, fields, {
        owner,
        metadata: { init, isFirst: true },
        reservation: package_address,
      });
    },
    publish_native(system, { metadata: init, package_address: reservation }) {
      if (!reservation || !ALWAYS_VISIBLE.has(reservedAddress(system, reservation)))
        throw new MissingCode(PACKAGE_PACKAGE);
      return createPackage(system, [], { owner: { kind: "None" }, metadata: { init }, reservation });
    },
    PackageRoyalty_claim_royalties: (system) => takeAll(system, state.royalty_vault.get(system)),
  },
});
