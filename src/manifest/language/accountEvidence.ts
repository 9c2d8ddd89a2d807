import { ACCOUNT } from "../../native/account.js";
import { hintOf, isPlainAccountName, mayNameDapp, wordsOf } from "./nameHints.js";
import { didYouMean } from "./suggest.js";

// Decides whether a placeholder or an old address is an account. Every dialect uses this one rule.

/** What one call shows about its receiver. */
export type Evidence =
  /** Only an account has this method. */
  | "exclusive"
  /** An account has it, and few components do. */
  | "typical"
  /** It is today's `withdraw`, with an account's arguments. */
  | "withdrawal"
  /** An account has it, and so do many dApps. */
  | "common"
  /** Its name is nearly that of an account's method, whose arguments it has. */
  | "misspelt"
  /** Its name is, or is near to, that of an account's method, and its arguments are not. */
  | "mistaken"
  /** No account has anything like it. */
  | "foreign";

export interface CalledEntity {
  /** The placeholder's name. It is empty for an address from an old ledger. */
  readonly name: string;
  readonly evidence: readonly Evidence[];
}

export interface AccountVerdict {
  /**
   * It is `unknown` if the calls would suit an account and a dApp alike, and is then treated as unknown code.
   */
  readonly kind: "account" | "component" | "unknown";
  /** The evidence that it is an account. If this is absent, the name decided. */
  readonly by?: Evidence;
}

const COMMON = /^(deposit|withdraw|burn|balance)$/;
const TYPICAL = /^(lock_(contingent_)?fee|deposit_batch|(withdraw|burn)_non_fungibles|create_proof)$/;
const RETIRED = /^(create_proof|(lock_fee_and_)?(create_proof|withdraw)_by_(amount|ids))$/;
export const ACCOUNT_METHODS: readonly string[] = Object.values(ACCOUNT.calls).flatMap(
  ({ name, receiver }) => (receiver === "none" ? [] : name),
);

/** `fits` says that an account has, or once had, a method of this name with these arguments. */
export function evidenceOf(method: string, fits: boolean): Evidence {
  if (fits) return COMMON.test(method) ? "common" : TYPICAL.test(method) ? "typical" : "exclusive";
  // Only accounts have these, so the name tells even where the arguments are wrong.
  if (method.startsWith("try_deposit_") && ACCOUNT_METHODS.includes(method)) return "exclusive";
  return RETIRED.test(method) || didYouMean(method, ACCOUNT_METHODS) ? "mistaken" : "foreign";
}

/** `hasUser` says that the manifest shows its user's account elsewhere, so this need not be that account. */
export function judgeAccount({ name, evidence }: CalledEntity, hasUser: boolean): AccountVerdict {
  const has = (wanted: Evidence): boolean => evidence.includes(wanted);
  const hint = hintOf(name);
  const telling = (["exclusive", "typical"] as const).find(has);
  const fitsOnce = telling !== undefined || has("withdrawal") || has("common");
  const account: AccountVerdict = { kind: "account", by: telling };
  // One wrong call does not turn an evident account into a component: that would hide the mistake.
  if (isPlainAccountName(name) && (fitsOnce || !has("foreign"))) return account;
  if (hint === "account" && telling) return account;
  if (has("foreign")) return { kind: telling ? "unknown" : "component" };
  if (has("exclusive") || (hint === "account" && (fitsOnce || has("misspelt")))) return account;
  if (hint === "component" || hint === "pool" || hint === "faucet") return { kind: "component" };
  if (telling) return account;
  // Every manifest has a signer. If no other shows, it is whoever the funds are withdrawn from.
  if (has("withdrawal") && !hasUser && !mayNameDapp(name) && name !== "")
    return { kind: "account", by: "withdrawal" };
  return { kind: fitsOnce ? "unknown" : "component" };
}

/** Whether this is the account of the manifest's user: it signs a call, or it is called just `account`. */
export function isUserAccount(entity: CalledEntity, signs: boolean): boolean {
  const isUnqualified = /^(my )?(account|wallet)( component)?$/.test(wordsOf(entity.name).join(" "));
  return (signs || isUnqualified) && judgeAccount(entity, true).kind === "account";
}
