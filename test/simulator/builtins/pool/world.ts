import { METADATA } from "../../../../src/native/modules.js";
import { ALLOW_ALL, aliceWithTokens, at, on, signedBy, sweepTo } from "../../../support/accounts.js";

type Amounts = Record<string, string | number>;

export const ROUND_UP = "Enum<1u8>(Enum<0u8>())";
export const EXACT = "Enum<0u8>()";

export const instantiate = (blueprint: string, resources: string, reservation = "None") =>
  `CALL_FUNCTION ${at("pool_package")} "${blueprint}" "instantiate"
     Enum<OwnerRole::Fixed>(${signedBy("bob")}) ${signedBy("alice")} ${resources} ${reservation};`;

/** Anybody may mint `a`, `b`, `c` and `cents`; the last has two decimal places. */
export function withResources() {
  const ledger = aliceWithTokens();
  const create = (places: number) =>
    `CREATE_FUNGIBLE_RESOURCE Enum<OwnerRole::None>() true ${places}u8
       Tuple(Some(Tuple(Some(${ALLOW_ALL}), None)), None, None, None, None, None)
       Tuple(Map<String, Tuple>(), Map<String, Enum>()) None;`;
  ledger.succeeds([18, 18, 18, 2].map(create).join(""), { names: ["a", "b", "c", "cents"] });
  return ledger;
}

/** Alice manages `pool`, whose resource is `unit`, and bob owns both. */
export function withPool(blueprint: string, resources: string) {
  const ledger = withResources();
  ledger.succeeds(instantiate(blueprint, resources), { names: ["pool", "unit"] });
  return ledger;
}

/** Mints a bucket of each resource, and passes them to the pool, inside `wrapper` if there is one. */
export function send(method: string, amounts: Amounts, wrapper?: string) {
  const mints = Object.entries(amounts).map(
    ([name, amount]) =>
      `MINT_FUNGIBLE ${at(name)} Decimal("${amount}"); TAKE_ALL_FROM_WORKTOP ${at(name)} Bucket("${name}");`,
  );
  const buckets = Object.keys(amounts)
    .map((name) => `Bucket("${name}")`)
    .join(", ");
  return (
    mints.join("") +
    on("pool", `"${method}" ${wrapper ? `${wrapper}(${buckets})` : buckets}`) +
    sweepTo("alice")
  );
}

export const ask = (call: string) => on("pool", call) + sweepTo("alice");

export const redeem = (amount: string | number, resource = "unit") =>
  `${on("alice", `"withdraw" ${at(resource)} Decimal("${amount}")`)}
   TAKE_ALL_FROM_WORKTOP ${at(resource)} Bucket("units"); ${ask('"redeem" Bucket("units")')}`;

export const metadata = (ledger, entity: string, key: string) =>
  METADATA.calls.get.output.decode(
    ledger.succeeds(`CALL_METADATA_METHOD ${at(entity)} "get" "${key}";`).outputs[0],
  );
