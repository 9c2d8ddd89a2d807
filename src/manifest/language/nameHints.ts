export type Role = "account" | "faucet" | "resource" | "package" | "vault" | "component";

const FILLER = /^(address|addr|id|[a-z])$/;

/** Tried in order on the words of a name. Its last word says what a thing is: `token_pool` is no token. */
const HINTS: readonly (readonly [Role | "xrd", RegExp])[] = [
  ["xrd", /^((token|resource) )?(xrd|radix)( token)?( resource)?$/],
  ["faucet", /^(test )?faucet( component)?$/],
  ["account", /\b(account|acc|acct|wallet)( component)?$/],
  ["resource", /\b(resource|token|badge|nft|coin)$/],
  ["package", /\b(package|pkg)$/],
  ["vault", /\bvault$/],
  ["component", /\b(component|comp|pool|dex|dao|oracle|validator|locker)\b/],
];

/** What a placeholder's name suggests. It counts only where the placeholder's use leaves a choice. */
export function hintOf(name: string): Role | "xrd" | undefined {
  const words = name
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .split(/[^a-z]+/)
    .filter((word) => word && !FILLER.test(word))
    .join(" ");
  return HINTS.find(([, pattern]) => pattern.test(words))?.[0];
}
