import fc from "fast-check";
import { INTEGER_KINDS, INTEGERS } from "../../../src/sbor/value.js";
import { encodeBech32, formatAddress } from "../../../src/values/address.js";
import { toHex } from "../../../src/values/bytes.js";
import { formatDecimal, PRECISE_DECIMAL } from "../../../src/values/decimal.js";
import { SIMULATOR } from "../../../src/values/network.js";
import { quote } from "../../../src/values/text.js";

const address = (type: string) => formatAddress(type + "17".repeat(29), SIMULATOR);
export const [TOKEN, NFT, ACCOUNT, COMPONENT, PACKAGE, VAULT] = ["5d", "9a", "c1", "c0", "0d", "58"].map(
  (type) => `Address("${address(type)}")`,
);
export const childId = (byte: string) =>
  encodeBech32({ prefix: "subtxid", network: SIMULATOR, hex: byte.repeat(32) });

const signed = (bits: bigint) => fc.bigInt({ min: -(1n << bits) + 1n, max: (1n << bits) - 1n });
const hex = (minLength: number) => fc.uint8Array({ minLength, maxLength: 8 }).map(toHex);
const localId = fc.oneof(
  fc.bigInt({ min: 0n, max: 2n ** 64n - 1n }).map((n) => `#${n}#`),
  fc.stringMatching(/^\w{1,12}$/).map((name) => `<${name}>`),
  hex(1).map((bytes) => `[${bytes}]`),
  hex(8).map((part) => `{${[part, part, part, part].join("-")}}`),
);

const LEAVES: Record<string, fc.Arbitrary<string>> = {
  ...Object.fromEntries(
    INTEGER_KINDS.map((kind) => {
      const { min, max } = INTEGERS[kind];
      return [kind, fc.bigInt({ min, max }).map((n) => `${n}${kind.toLowerCase()}`)];
    }),
  ),
  Bool: fc.boolean().map(String),
  String: fc.string({ unit: "binary", maxLength: 6 }).map(quote),
  Decimal: signed(191n).map((n) => `Decimal("${formatDecimal(n)}")`),
  PreciseDecimal: signed(255n).map((n) => `PreciseDecimal("${formatDecimal(n, PRECISE_DECIMAL)}")`),
  NonFungibleLocalId: localId.map((id) => `NonFungibleLocalId("${id}")`),
  Address: fc.constantFrom(TOKEN, NFT, ACCOUNT, PACKAGE, VAULT).map(String),
  Expression: fc.constantFrom('Expression("ENTIRE_WORKTOP")', 'Expression("ENTIRE_AUTH_ZONE")'),
  Blob: fc.constant(`Blob("${"ab".repeat(32)}")`),
  Array: hex(0).map((bytes) => `Bytes("${bytes}")`),
  Tuple: localId.map((id) => `NonFungibleGlobalId("${address("9a")}:${id}")`),
  Enum: fc.constantFrom("None", "Some(1u8)", "Ok(true)", 'Err("no")', "Enum<OwnerRole::None>()"),
};

const list = (item: fc.Arbitrary<string>, separator = ", ") =>
  fc.array(item, { maxLength: 3 }).map((items) => items.join(separator));
const typed = fc.constantFrom(...Object.entries(LEAVES));

function value(depth: number): fc.Arbitrary<string> {
  const leaf = typed.chain(([, item]) => item);
  if (depth === 0) return leaf;
  const fields = list(value(depth - 1));
  return fc.oneof(
    leaf,
    fields.map((text) => `Tuple(${text})`),
    fc.tuple(fc.nat(255), fields).map(([variant, text]) => `Enum<${variant}u8>(${text})`),
    typed.chain(([type, item]) => list(item).map((text) => `Array<${type}>(${text})`)),
    fc
      .tuple(typed, typed)
      .chain(([[keyType, key], [type, item]]) =>
        list(fc.tuple(key, item).map((pair) => pair.join(" => "))).map(
          (text) => `Map<${keyType}, ${type}>(${text})`,
        ),
      ),
  );
}

const ONE = 'Decimal("1")';
const IDS = 'Array<NonFungibleLocalId>(NonFungibleLocalId("#1#"))';
const [BUCKET, PROOF] = ['Bucket("b@")', 'Proof("p@")'];
const TAKE = `TAKE_ALL_FROM_WORKTOP ${NFT} ${BUCKET};`;

/** Each passage uses up what it makes. `@` becomes a number that keeps names apart, and `…` some values. */
export const V1_PASSAGES = [
  `TAKE_FROM_WORKTOP ${TOKEN} ${ONE} ${BUCKET}; RETURN_TO_WORKTOP ${BUCKET};`,
  `TAKE_NON_FUNGIBLES_FROM_WORKTOP ${NFT} ${IDS} ${BUCKET}; BURN_RESOURCE ${BUCKET};`,
  `ASSERT_WORKTOP_CONTAINS ${TOKEN} ${ONE}; ASSERT_WORKTOP_CONTAINS_NON_FUNGIBLES ${NFT} ${IDS}; ASSERT_WORKTOP_CONTAINS_ANY ${NFT};`,
  ...[`AMOUNT ${BUCKET} ${ONE}`, `NON_FUNGIBLES ${BUCKET} ${IDS}`, `ALL ${BUCKET}`].map(
    (rest) =>
      `${TAKE} CREATE_PROOF_FROM_BUCKET_OF_${rest} ${PROOF}; DROP_PROOF ${PROOF}; CALL_METHOD ${COMPONENT} "m" Array<Bucket>(${BUCKET}) …;`,
  ),
  ...[`AMOUNT ${TOKEN} ${ONE}`, `NON_FUNGIBLES ${NFT} ${IDS}`, `ALL ${NFT}`].map(
    (rest) => `CREATE_PROOF_FROM_AUTH_ZONE_OF_${rest} ${PROOF}; PUSH_TO_AUTH_ZONE ${PROOF};`,
  ),
  `POP_FROM_AUTH_ZONE ${PROOF}; CLONE_PROOF ${PROOF} Proof("q@"); CALL_FUNCTION ${PACKAGE} "B" "f" ${PROOF} …; DROP_NAMED_PROOFS;`,
  "DROP_AUTH_ZONE_PROOFS; DROP_AUTH_ZONE_REGULAR_PROOFS; DROP_AUTH_ZONE_SIGNATURE_PROOFS; DROP_ALL_PROOFS;",
  `CALL_ROYALTY_METHOD ${COMPONENT} "m" …; CALL_METADATA_METHOD ${TOKEN} "m" …; CALL_ROLE_ASSIGNMENT_METHOD ${ACCOUNT} "m" …;`,
  `CALL_DIRECT_VAULT_METHOD ${VAULT} "m" …;`,
  `ALLOCATE_GLOBAL_ADDRESS ${PACKAGE} "B" AddressReservation("r@") NamedAddress("a@"); CALL_FUNCTION ${PACKAGE} "B" "f" AddressReservation("r@") NamedAddress("a@"); CALL_METHOD NamedAddress("a@") "m" …;`,
  `MINT_FUNGIBLE ${TOKEN} ${ONE}; RECALL_FROM_VAULT ${VAULT} ${ONE}; CREATE_ACCOUNT; REMOVE_METADATA ${TOKEN} "name";`,
];

const AT_LEAST = `Enum<ResourceConstraint::AtLeastAmount>(${ONE})`;
const CONSTRAINTS = `Map<Address, Enum>(${TOKEN} => ${AT_LEAST})`;

export const V2_PASSAGES = [
  `ASSERT_WORKTOP_RESOURCES_ONLY ${CONSTRAINTS}; ASSERT_WORKTOP_RESOURCES_INCLUDE ${CONSTRAINTS}; ASSERT_WORKTOP_IS_EMPTY;`,
  `ASSERT_NEXT_CALL_RETURNS_ONLY ${CONSTRAINTS}; CALL_METHOD ${COMPONENT} "m" …;`,
  `ASSERT_NEXT_CALL_RETURNS_INCLUDE ${CONSTRAINTS}; CALL_METHOD ${COMPONENT} "m" …;`,
  `${TAKE} ASSERT_BUCKET_CONTENTS ${BUCKET} ${AT_LEAST}; YIELD_TO_CHILD NamedIntent("child") ${BUCKET} …;`,
];

export function manifestOf(passages: readonly string[]) {
  const passage = fc.tuple(fc.constantFrom(...passages), list(value(2), " ")).map(
    ([text, values]) =>
      (index: number) =>
        text.replaceAll("@", String(index)).replaceAll("…", () => values),
  );
  return fc
    .array(passage, { minLength: 1, maxLength: 5 })
    .map((parts) => parts.map((part, index) => part(index)).join("\n"));
}
