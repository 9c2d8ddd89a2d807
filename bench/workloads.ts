import { Names } from "../differential/engine/names.js";
import { loadPackages } from "../differential/engine/packages.js";
import { formatAddress, parseAddress } from "../src/values/address.js";
import { hash, toHex } from "../src/values/bytes.js";
import { SIMULATOR } from "../src/values/network.js";
import { FAUCET } from "../src/values/wellKnown.js";
import type { TimedLedger } from "./ledgers.js";
import { Manifests } from "./manifests.js";

/** Prepares a ledger, and gives the source of its manifests. Every ledger gets the same series of amounts. */
export type Workload = (ledger: TimedLedger) => Promise<() => string>;

const FAUCET_ADDRESS = `Address("${formatAddress(FAUCET, SIMULATOR)}")`;
const NEW_TOKEN = `CREATE_FUNGIBLE_RESOURCE_WITH_INITIAL_SUPPLY Enum<0u8>() true 18u8 Decimal("1000000000000")
  Tuple(None, None, None, None, None, None) Tuple(Map<String, Tuple>(), Map<String, Enum>()) None;`;

function depositAll({ accounts: [payer] }: TimedLedger): string {
  return `CALL_METHOD Address("${payer}") "deposit_batch" Expression("ENTIRE_WORKTOP");`;
}

function take({ accounts: [payer] }: TimedLedger, token: string, amount: string, bucket: string): string {
  return `CALL_METHOD Address("${payer}") "withdraw" Address("${token}") Decimal("${amount}");
    TAKE_ALL_FROM_WORKTOP Address("${token}") Bucket("${bucket}");`;
}

/** Runs instructions at the faucet's cost, and gives the address of the first entity with this prefix. */
async function create(
  ledger: TimedLedger,
  prefix: string,
  instructions: string,
  blobs?: readonly Uint8Array[],
): Promise<string> {
  const text = `CALL_METHOD ${FAUCET_ADDRESS} "lock_fee" Decimal("1000"); ${instructions} ${depositAll(ledger)}`;
  const { newEntities } = await ledger.execute(text, blobs);
  return newEntities.find((address) => address.startsWith(prefix)) ?? "";
}

/** The payer also gets XRD for its fees. */
function newToken(ledger: TimedLedger): Promise<string> {
  return create(ledger, "resource", `${NEW_TOKEN} CALL_METHOD ${FAUCET_ADDRESS} "free";`);
}

async function publish(ledger: TimedLedger, name: string): Promise<string> {
  const compiled = (await loadPackages(process.env.SCRYPTO_ASSETS)).get(name);
  if (!compiled) throw new Error(`SCRYPTO_ASSETS has no package ${name}.`);
  const { code, definition } = compiled;
  const text = `PUBLISH_PACKAGE ${new Names([]).write(definition)} Blob("${toHex(hash(code))}") Map<String, Tuple>();`;
  return create(ledger, "package", text, [code]);
}

/** One payer locks a fee, and sends a token to `count` other accounts. */
export function transfers(count: number): Workload {
  return async (ledger) => {
    const [payer, ...others] = ledger.accounts;
    const token = await newToken(ledger);
    const random = new Manifests();
    let sent = 0;
    const transfer = (): string => {
      const bucket = `bucket${++sent}`;
      return `${take(ledger, token, `${random.below(1000)}.${1 + random.below(9999)}`, bucket)}
        CALL_METHOD Address("${others[sent % others.length]}") "try_deposit_or_abort" Bucket("${bucket}") None;`;
    };
    return () =>
      `CALL_METHOD Address("${payer}") "lock_fee" Decimal("25"); ${Array.from({ length: count }, transfer).join("\n")}`;
  };
}

/** Swaps go each way in turn, so that the price stays where it is. */
function swaps(ledger: TimedLedger, pool: string, tokens: readonly string[]): () => string {
  const random = new Manifests();
  let made = 0;
  return () => `CALL_METHOD Address("${ledger.accounts[0]}") "lock_fee" Decimal("25");
    ${take(ledger, tokens[made++ % 2] ?? "", `1.${random.below(1e6)}`, "input")}
    CALL_METHOD Address("${pool}") "swap" Bucket("input");
    ${depositAll(ledger)}`;
}

/** Two tokens in the order of their bytes, which is how Ociswap sorts them. */
async function newPair(ledger: TimedLedger): Promise<{ tokens: string[]; buckets: string }> {
  const tokens = [await newToken(ledger), await newToken(ledger)].sort(byBytes);
  return {
    tokens,
    buckets: tokens.map((token, index) => take(ledger, token, "1000000", `${index}`)).join("\n"),
  };
}

function byBytes(first: string, second: string): number {
  return (parseAddress(first).value?.node ?? "") < (parseAddress(second).value?.node ?? "") ? -1 : 1;
}

export const radiswap: Workload = async (ledger) => {
  const home = await publish(ledger, "radiswap");
  const { tokens, buckets } = await newPair(ledger);
  const addresses = tokens.map((token) => `Address("${token}")`).join(" ");
  const instantiate = `CALL_FUNCTION Address("${home}") "Radiswap" "new" Enum<0u8>() ${addresses};`;
  const pool = await create(ledger, "component", instantiate);
  await create(
    ledger,
    "",
    `${buckets} CALL_METHOD Address("${pool}") "add_liquidity" Bucket("0") Bucket("1");`,
  );
  return swaps(ledger, pool, tokens);
};

export const ociswap: Workload = async (ledger) => {
  const { tokens, buckets } = await newPair(ledger);
  const registry = await create(
    ledger,
    "component",
    `CALL_FUNCTION Address("${await publish(ledger, "ociswap_v2_registry")}") "Registry" "instantiate"
      Address("${tokens[0]}") Decimal("0.1") 10080u64 1u64;`,
  );
  const pool = await create(
    ledger,
    "component",
    `${buckets}
    CALL_FUNCTION Address("${await publish(ledger, "ociswap_v2_pool")}") "LiquidityPool" "instantiate_with_liquidity"
      Bucket("0") Bucket("1") PreciseDecimal("1") 60u32 Decimal("0.003") Decimal("0.009")
      Address("${registry}") Array<Tuple>() ${FAUCET_ADDRESS} -6000i32 6000i32;`,
  );
  return swaps(ledger, pool, tokens);
};
