import { PACKAGE } from "../../../native/package.js";
import { packageDefinition } from "../../../native/packageDefinition.js";
import { unsupportedFeature } from "../../../native/packageInterfaces.js";
import { royaltyRefusal } from "../../../native/refusals/amounts.js";
import { ruleRefusal } from "../../../native/refusals/roles.js";
import { encode } from "../../../sbor/encode.js";
import { SCRYPTO } from "../../../sbor/flavour.js";
import { concatBytes, hash, toHex } from "../../../values/bytes.js";
import type { NodeId } from "../../../values/entity.js";
import { XRD } from "../../../values/wellKnown.js";
import { emptyVault } from "../../engine/containers.js";
import { EXECUTION } from "../../engine/costs.js";
import { fail, failIf } from "../../engine/failure.js";
import { checkSubstateSize } from "../../engine/limits.js";
import type { System } from "../../engine/system.js";
import { createModules, type GlobalSettings } from "../support/globalize.js";
import { type Initial, initialState } from "../support/state.js";
import { checkedCode, checkedInterfaces, type PackageSource } from "./load.js";
import { state } from "./state.js";

/** The prefix, the version, the kinds and the length before code that is near the limit. */
const CODE_HEADER_BYTES = 9;

/** Checks a package as the network does, and gives the fields that keep it. */
export function admit(system: System, source: PackageSource): Initial[] {
  const { definition, code } = source;
  const blueprints = checkedInterfaces(definition);
  for (const [name, { royalty, access }] of blueprints.flatMap(({ calls }) => [...calls])) {
    if (royalty) failIf(royaltyRefusal(name, royalty));
    if (access.kind === "rule") failIf(ruleRefusal(access.rule));
  }
  const { instrumentedSize } = checkedCode(source, blueprints);
  const unsupported = unsupportedFeature(definition);
  if (unsupported) fail(unsupported.code, unsupported.message);
  checkSubstateSize("KeyValue", CODE_HEADER_BYTES + Math.max(code.length, instrumentedSize));
  system.fees.execute(EXECUTION.dataByte * instrumentedSize);
  return packageFields(source, instrumentedSize);
}

export function packageFields(
  { kind, definition, code }: PackageSource,
  instrumentedSize: number,
): Initial[] {
  const encoded = encode(packageDefinition.encode(definition), SCRYPTO);
  return [
    state.definition.initial(definition, true),
    state.code.initial(code, true),
    state.instrumented_size.initial(instrumentedSize, true),
    state.code_info.initial({ kind, digest: toHex(hash(concatBytes(encoded, code))) }, true),
  ];
}

/** The modules come before the vault, so invalid metadata fails before that is paid for (`package.rs`). */
export function createPackage(system: System, fields: readonly Initial[], settings: GlobalSettings): NodeId {
  const modules = createModules(system, settings);
  const vault = state.royalty_vault.initial(emptyVault(system, XRD), true);
  const object = system.newObject({ blueprint: PACKAGE.id.name, ...initialState([vault, ...fields]) });
  return system.globalize(object, modules, settings.reservation);
}
