import { readFileSync } from "node:fs";
import { Ledger, type Receipt } from "../../src/index.js";

export const example = (name: string) => readFileSync(`examples/${name}.rtm`, "utf8");

export const LOCK_FEE = 'CALL_METHOD Address("${alice}") "lock_fee" Decimal("10");';

export const withdraw = (who: string, amount: string) =>
  `CALL_METHOD Address("\${${who}}") "withdraw" Address("\${xrd}") Decimal("${amount}");`;

export const depositAll = (who: string) =>
  `CALL_METHOD Address("\${${who}}") "try_deposit_batch_or_abort" Expression("ENTIRE_WORKTOP") None;`;

/** A token that alice's worktop gets, with this metadata. */
export const createToken = (supply: string, key = "symbol", value = "GOLD") =>
  `CREATE_FUNGIBLE_RESOURCE_WITH_INITIAL_SUPPLY Enum<0u8>() true 18u8 Decimal("${supply}")
    Tuple(None, None, None, None, None, None)
    Tuple(Map<String, Tuple>("${key}" => Tuple(Some(Enum<0u8>("${value}")), true)), Map<String, Enum>()) None;`;

/** Alice and Bob have 1000 XRD each, and Alice signs. */
export function fundedLedger() {
  const ledger = new Ledger();
  const [alice, bob] = [ledger.newAccount(), ledger.newAccount()];
  for (const account of [alice, bob]) ledger.fund(account, 1000);
  return { ledger, alice, bob, options: { variables: { alice, bob, xrd: ledger.xrd }, signers: ["alice"] } };
}

/** Sorted rows such as "${alice} -5 XRD", without the addresses beside symbols. */
export function balancesOf({ balanceChanges, labels }: Receipt) {
  return balanceChanges
    .map(({ owner, resource, amount, added = [], removed = [] }) => {
      const change = amount ?? [...added.map((id) => `+${id}`), ...removed.map((id) => `-${id}`)].join(" ");
      return `${labels[owner]} ${change} ${labels[resource].replace(/ \(.*\)$/, "")}`;
    })
    .sort();
}
