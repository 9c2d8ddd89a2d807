import { emptyVault } from "../../engine/containers.js";
import type { BlueprintDefinition } from "../../engine/definition.js";
import { PACKAGE_ROYALTY_VAULT } from "../../engine/layout.js";
import { MissingCode } from "../../engine/failure.js";
import { PACKAGE } from "../../language/native/package.js";
import { packageDefinition } from "../../language/native/packageDefinition.js";
import * as t from "../../sbor/codec.js";
import { PACKAGE_PACKAGE, XRD } from "../../values/wellKnown.js";
import { ALWAYS_VISIBLE } from "../../values/wellKnownSet.js";
import { implement } from "../sdk/blueprint.js";
import { globalize, reservedAddress } from "../sdk/globalize.js";
import { declareState, field, initialState } from "../sdk/state.js";
import { takeAll } from "../sdk/vaults.js";

/** A built-in package has only the vault, as its code and definition are this program's. */
const state = declareState({
  royalty_vault: field(PACKAGE_ROYALTY_VAULT.codec),
  definition: field(packageDefinition),
  code: field(t.bytes),
});

function cannotPublish(): never {
  throw new MissingCode(PACKAGE_PACKAGE);
}

export const PACKAGE_BLUEPRINT: BlueprintDefinition = implement(PACKAGE, {
  entityType: "GlobalPackage",
  state,
  calls: {
    publish_wasm: cannotPublish,
    publish_wasm_advanced: cannotPublish,
    publish_native(system, { metadata: init, package_address: reservation }) {
      if (!reservation || !ALWAYS_VISIBLE.has(reservedAddress(system, reservation))) cannotPublish();
      const object = system.newObject({
        blueprint: PACKAGE.id.name,
        ...initialState([state.royalty_vault.initial(emptyVault(system, XRD), true)]),
      });
      return globalize(system, object, { owner: { kind: "None" }, metadata: { init }, reservation });
    },
    PackageRoyalty_claim_royalties: (system) => takeAll(system, state.royalty_vault.get(system)),
  },
});
