import { TestLedger } from "./ledger.js";

export const at = (name: string) => `Address("\${${name}}")`;
export const on = (name: string, call: string) => `CALL_METHOD ${at(name)} ${call};`;
export const ids = (...numbers: number[]) =>
  `Array<NonFungibleLocalId>(${numbers.map((n) => `NonFungibleLocalId("#${n}#")`).join(", ")})`;
export const sweepTo = (name: string) =>
  on(name, '"try_deposit_batch_or_abort" Expression("ENTIRE_WORKTOP") None');

export const ALLOW_ALL = "Enum<AccessRule::AllowAll>()";
export const DENY_ALL = "Enum<AccessRule::DenyAll>()";
export const signatureOf = (person: string) =>
  `Enum<ResourceOrNonFungible::NonFungible>(NonFungibleGlobalId("\${${person}_signature}"))`;
export const signedBy = (person: string) =>
  `Enum<AccessRule::Protected>(Enum<CompositeRequirement::BasicRequirement>(Enum<BasicRequirement::Require>(${signatureOf(person)})))`;

const BURNABLE = `None, Some(Tuple(Some(${ALLOW_ALL}), None)), None, None, None, None`;
const NO_METADATA = "Tuple(Map<String, Tuple>(), Map<String, Enum>())";

/** Alice holds 10000 `xrd`, 100 `gold`, and #1# to #3# of `ticket`. Anybody may burn the last two. */
export function aliceWithTokens() {
  const ledger = new TestLedger().fund("alice");
  ledger.succeeds(
    `CREATE_FUNGIBLE_RESOURCE_WITH_INITIAL_SUPPLY Enum<OwnerRole::None>() true 18u8 Decimal("100")
       Tuple(${BURNABLE}) ${NO_METADATA} None;
     CREATE_NON_FUNGIBLE_RESOURCE_WITH_INITIAL_SUPPLY Enum<OwnerRole::None>() Enum<NonFungibleIdType::Integer>() true
       Enum<0u8>(Enum<0u8>(Tuple(Array<Enum>(), Array<Tuple>(), Array<Enum>())), Enum<0u8>(66u8), Array<String>())
       Map<NonFungibleLocalId, Tuple>(${[1, 2, 3].map((n) => `NonFungibleLocalId("#${n}#") => Tuple(Tuple())`).join(", ")})
       Tuple(${BURNABLE}, None) ${NO_METADATA} None;
     ${sweepTo("alice")}`,
    { names: ["gold", "ticket"] },
  );
  return ledger;
}
