import { DuplicateKey } from "../sbor/codec.js";
import { withAddressesAs } from "../sbor/convertAddresses.js";
import { decode } from "../sbor/decode.js";
import { encode } from "../sbor/encode.js";
import { MANIFEST } from "../sbor/flavour.js";
import { validate } from "../sbor/validate.js";
import type { Value } from "../sbor/value.js";
import type { Parsed } from "../values/parsed.js";
import { type PackageDefinition, packageDefinition } from "./packageDefinition.js";
import {
  type DefinitionError,
  packageInterfaces,
  type PublishedBlueprint,
  unsupportedFeature,
} from "./packageInterfaces.js";

// An `.rpd` file is a package's definition in manifest SBOR, alike from Scrypto 1.0 to 1.4.

export interface Rpd {
  /** The definition as a manifest passes it to the publishing function. */
  readonly argument: Value;
  readonly definition: PackageDefinition;
  readonly blueprints: ReadonlyMap<string, PublishedBlueprint>;
}

/** A problem is worded to follow the file's name. */
export function readRpd(bytes: Uint8Array): Parsed<Rpd> {
  const refuse = (reason: string): Parsed<Rpd> => ({
    problem: `is not a package definition from Scrypto 1.0 to 1.4: ${reason}`,
  });
  const { value: argument, problem } = decode(bytes, MANIFEST);
  if (!argument) return refuse(problem);
  const stored = withAddressesAs("Reference", argument);
  const mismatch = validate(stored, packageDefinition.type, () => true);
  if (mismatch) return refuse(mismatch);
  try {
    const definition = packageDefinition.decode(stored);
    const { blueprints, error } = packageInterfaces(definition);
    if (error) return unpublishable(error);
    const unsupported = unsupportedFeature(definition);
    if (unsupported) return unpublishable(unsupported);
    return { value: { argument, definition, blueprints } };
  } catch (error) {
    if (error instanceof DuplicateKey) return refuse("it lists the same name twice");
    throw error;
  }
}

function unpublishable({ code, message }: DefinitionError): { problem: string } {
  return { problem: `cannot be published: ${message} (${code})` };
}

/** Addresses are all that the two flavours of a definition differ in. */
export function writeRpd(stored: Value): Uint8Array {
  return encode(withAddressesAs("Address", stored), MANIFEST);
}
