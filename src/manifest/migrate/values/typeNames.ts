import type { Target } from "../target.js";

type Names = Readonly<Record<string, readonly string[]>>;

/** For each target, the name of each type there, with its earlier names. */
const NAMES: Readonly<Record<Target, Names>> = {
  latest: {
    Array: ["Vec", "List", "Set", "TreeSet", "HashSet"],
    Map: ["TreeMap", "HashMap"],
    Tuple: ["Struct", "Unit"],
    Enum: ["Option", "Result"],
    Address: ["PackageAddress", "ComponentAddress", "ResourceAddress", "SystemAddress"],
    Proof: ["BucketRef"],
    NonFungibleLocalId: ["NonFungibleKey", "NonFungibleId"],
    NonFungibleGlobalId: ["NonFungibleAddress"],
    Bytes: [
      "Hash",
      "EcdsaSecp256k1PublicKey",
      "EcdsaSecp256k1Signature",
      "EddsaEd25519PublicKey",
      "EddsaEd25519Signature",
    ],
  },
  "0.5": {
    List: ["Vec"],
    Set: ["TreeSet", "HashSet"],
    Map: ["TreeMap", "HashMap"],
    Proof: ["BucketRef"],
    NonFungibleId: ["NonFungibleKey"],
  },
};

function byOldName(names: Names): ReadonlyMap<string, string> {
  return new Map(
    Object.entries(names).flatMap(([now, earlier]) => earlier.map((old) => [old, now] as const)),
  );
}

const RENAMED = { latest: byOldName(NAMES.latest), "0.5": byOldName(NAMES["0.5"]) };

export function typeName(target: Target, old: string): string {
  return RENAMED[target].get(old) ?? old;
}

const OWNED = "A manifest can no longer pass what a component owns.";

/** The types that are gone, each with a hint. */
export const REMOVED_TYPES: ReadonlyMap<string, string> = new Map([
  ["BigDecimal", "If the callee now takes a Decimal or a PreciseDecimal, write that."],
  ...["LazyMap", "Vault", "Component", "KeyValueStore", "Own"].map((name) => [name, OWNED] as const),
]);
