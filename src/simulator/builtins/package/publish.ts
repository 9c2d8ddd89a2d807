import { emptyVault } from "../../engine/containers.js";
import { EXECUTION } from "../../engine/costs.js";
import { checkLimit } from "../../engine/limits.js";
import type { System } from "../../engine/system.js";
import { PACKAGE } from "../../../native/package.js";
import { packageDefinition } from "../../../native/packageDefinition.js";
import { encode } from "../../../sbor/encode.js";
import { SCRYPTO } from "../../../sbor/flavour.js";
import { concatBytes, hash, toHex } from "../../../values/bytes.js";
import type { NodeId } from "../../../values/entity.js";
import { XRD } from "../../../values/wellKnown.js";
import { checkRule } from "../roleAssignment/limits.js";
import { checkRoyalty } from "../royalty/limits.js";
import { globalize, type GlobalSettings } from "../support/globalize.js";
import { type Initial, initialState } from "../support/state.js";
import { checkedCode, checkedInterfaces, type PackageSource } from "./load.js";
import { state } from "./state.js";

/** Checks a package as the network does, and gives the fields that keep it. */
export function admit(system: System, source: PackageSource): Initial[] {
  const { kind, definition, code } = source;
  const blueprints = checkedInterfaces(definition);
  for (const [name, { royalty, access }] of blueprints.flatMap(({ calls }) => [...calls])) {
    if (royalty) checkRoyalty(name, royalty);
    if (access.kind === "rule") checkRule(access.rule);
  }
  const { instrumentedSize } = checkedCode(source, blueprints);
  const encoded = encode(packageDefinition.encode(definition), SCRYPTO);
  checkLimit("MaxSubstateSizeExceeded", Math.max(code.length, instrumentedSize));
  system.fees.execute(EXECUTION.dataByte * (encoded.length + code.length + instrumentedSize));
  return [
    state.definition.initial(definition, true),
    state.code.initial(code, true),
    state.instrumented_size.initial(instrumentedSize, true),
    state.code_info.initial({ kind, digest: toHex(hash(concatBytes(encoded, code))) }, true),
  ];
}

export function createPackage(system: System, fields: readonly Initial[], settings: GlobalSettings): NodeId {
  const vault = state.royalty_vault.initial(emptyVault(system, XRD), true);
  const object = system.newObject({ blueprint: PACKAGE.id.name, ...initialState([vault, ...fields]) });
  return globalize(system, object, settings);
}
