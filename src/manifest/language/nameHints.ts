/** What a name can suggest. */
export type Hint =
  | "account"
  | "identity"
  | "faucet"
  | "xrd"
  | "resource"
  | "package"
  | "vault"
  | "validator"
  | "pool"
  | "locker"
  | "accessController"
  | "component";

const FILLER = /^(address|addr|id|[a-z])$/;

const ACCOUNT = "account|acc|acct|wallet";
const PERSON = [
  "alice|bob|carol|charlie|dave|david|eve|erin|frank|grace|heidi|ivan|judy|mallory|oscar|peggy|trent|victor",
  "me|you|friend|user|owner|admin|caller|signer|payer|payee|sender|recipient|receiver|from|to|claimant",
  "buyer|seller|customer|employee|member|voter|player|investor|beneficiary",
].join("|");
const OWN = "my|your|our|the|own|other|another|new|main|default|test|first|second|third|one|two|fee";

/** These are tried in order on the words of a name. The last word decides, so `token_pool` is not a token. */
const HINTS: readonly (readonly [Hint, RegExp])[] = [
  ["xrd", /^((token|resource) )?(xrd|radix)( token)?( resource)?$/],
  ["faucet", /^(test )?faucet( component)?$/],
  ["account", new RegExp(String.raw`(account|\b(${ACCOUNT}))( component)?$|\b(${PERSON}|dapp definition)$`)],
  ["identity", /\b(identity|persona)$/],
  ["resource", /\b(resource|token|badge|nft|coin)$/],
  ["package", /\b(package|pkg)$/],
  ["vault", /\bvault$/],
  ["validator", /\bvalidator( component)?$/],
  // Many dApps are called a pool of some sort, so only a plain name suggests the built-in one.
  ["pool", /^((my|the|native|one|single|two|multi|resource) )*pool$/],
  ["locker", /\blocker( component)?$/],
  ["accessController", /(^|\baccess ?)controller( component)?$/],
  ["component", /\b(component|comp|dapp|contract|pool|dex|dao|oracle|validator|locker)\b/],
  ["account", new RegExp(String.raw`^(${ACCOUNT}) (?!manager|factory|registry)`)],
];

const PLAIN_ACCOUNT = new RegExp(`^(${ACCOUNT}|${PERSON}|${OWN}|component)$`);
const KEEPS_FUNDS =
  /(app|bank|treasury|vault|escrow|safe|fund|market(place)?|exchange|shop|store|protocol|bridge|router|farm|staking|lending|vesting|savings|reserve|splitter|machine|game|lottery|auction|manager)\b/;

export function wordsOf(name: string): string[] {
  return name
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .split(/[^a-z]+/)
    .filter((word) => word && !FILLER.test(word));
}

/** What a placeholder's name suggests. It counts only where the placeholder's use leaves a choice. */
export function hintOf(name: string): Hint | undefined {
  const words = wordsOf(name).join(" ");
  return HINTS.find(([, pattern]) => pattern.test(words))?.[0];
}

/** `my_account` and `alice` can hardly be anything else, but a `margin_account` may be a dApp's. */
export function isPlainAccountName(name: string): boolean {
  return hintOf(name) === "account" && wordsOf(name).every((word) => PLAIN_ACCOUNT.test(word));
}

/** Whether a dApp that keeps funds might go by this name, though an account might too. */
export function mayNameDapp(name: string): boolean {
  return KEEPS_FUNDS.test(wordsOf(name).join(" "));
}

/** Whether a resource's name says XRD, or nothing of which resource it is. */
export function mayNameXrd(name: string): boolean {
  return wordsOf(name).every((word) =>
    /^(xrd|radix|token|resource|res|coin|stake|staked|payment)$/.test(word),
  );
}
