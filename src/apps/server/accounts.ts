import { ed25519 } from "@noble/curves/ed25519.js";
import type { Administration } from "../../simulator/engine/execute.js";
import type { KnownNames } from "../../simulator/run/bindings.js";
import type { LedgerCore } from "../../simulator/run/ledger.js";
import { mintInto } from "../../simulator/setup/setUp.js";
import type { AccountEntry, StartingState } from "../../simulator/setup/state/format.js";
import { type Settings, setting } from "../../simulator/store/history.js";
import type { LedgerState } from "../../simulator/store/store.js";
import { parseAddress } from "../../values/address.js";
import { hash, toHex, utf8 } from "../../values/bytes.js";
import { ONE } from "../../values/decimal.js";
import { isAccount, type NodeId } from "../../values/entity.js";
import { derivedAddress, hashKey, type KeyHash, keyHashOf } from "../../values/keys.js";
import { XRD } from "../../values/wellKnown.js";

/** A key that anybody can derive, so it is not secret. Both halves are in hex. */
export interface DevelopmentKey {
  readonly curve: "Ed25519";
  readonly publicKey: string;
  readonly privateKey: string;
}

export interface ServedAccount {
  /** The account's name in the state file. */
  readonly name?: string;
  readonly node: NodeId;
  /** Absent if the key is the user's own. */
  readonly key?: DevelopmentKey;
}

const ACCOUNT_COUNT = 10;
export const STARTING_XRD = 10_000;
const FUNDED = "developmentAccounts";

/** Users write these keys into their tests, so the recipe must never change. */
function developmentKey(label: string): { key: DevelopmentKey; owner: KeyHash } {
  const secret = hash(utf8(`rtmkit development key ${label}`));
  const bytes = ed25519.getPublicKey(secret);
  const key = { curve: "Ed25519", publicKey: toHex(bytes), privateKey: toHex(secret) } as const;
  return { key, owner: hashKey({ curve: key.curve, bytes }) };
}

class FundedMeanwhile extends Error {}

export function developmentKeys(): Required<Omit<ServedAccount, "name">>[] {
  return Array.from({ length: ACCOUNT_COUNT }, (_, index) => {
    const { key, owner } = developmentKey(String(index));
    return { node: derivedAddress("account", owner), key };
  });
}

/** Returns the development accounts, and funds them unless this ledger has done so before. */
export function developmentAccounts(core: LedgerCore): Required<Omit<ServedAccount, "name">>[] {
  const accounts = developmentKeys();
  const isFunded = (state: LedgerState): boolean => setting(state, FUNDED) !== undefined;
  const fund = (system: Administration): void => {
    for (const { node } of accounts) mintInto(system, node, XRD, BigInt(STARTING_XRD) * ONE);
  };
  // Two servers may start on one folder at once, so we check again here, where other writers are shut out.
  const note = (_: unknown, before: LedgerState): Settings => {
    if (isFunded(before)) throw new FundedMeanwhile();
    return { [FUNDED]: "funded" };
  };
  try {
    if (!core.store.read(isFunded)) core.administer(fund, "Funded the development accounts", note);
  } catch (error) {
    if (!(error instanceof FundedMeanwhile)) throw error;
  }
  return accounts;
}

function keyForName(name: string): ReturnType<typeof developmentKey> {
  return developmentKey(`for ${name}`);
}

function hasOwner({ address, publicKey }: AccountEntry): boolean {
  const node = address === undefined ? undefined : parseAddress(address).value?.node;
  return publicKey !== undefined || (node !== undefined && keyHashOf(node) !== undefined);
}

/** Gives a key to each account that would otherwise have one that nobody can sign with. */
export function withDevelopmentKeys(state: StartingState): StartingState {
  const accounts = Object.entries(state.accounts ?? {}).map(
    ([name, entry]) =>
      [name, hasOwner(entry) ? entry : { ...entry, publicKey: keyForName(name).key.publicKey }] as const,
  );
  return { ...state, accounts: Object.fromEntries(accounts) };
}

export function stateAccounts({ owners, byNode }: KnownNames): ServedAccount[] {
  const accounts = [...owners].filter(([node]) => isAccount(node));
  return accounts.map(([node, { hex }]) => {
    const name = byNode.get(node) ?? "";
    const { key, owner } = keyForName(name);
    return { name, node, ...(owner.hex === hex && { key }) };
  });
}
