import type { Receipt } from "../src/index.js";
import type { Manifests } from "./manifests.js";

export interface Transfer {
  readonly text: string;
  readonly signers: readonly string[];
}

/** Between two different accounts. */
export function transferAmong(manifests: Manifests, accounts: readonly string[], resource: string): Transfer {
  const sender = manifests.below(accounts.length);
  const recipient = (sender + 1 + manifests.below(accounts.length - 1)) % accounts.length;
  const [from, to] = [accounts[sender] ?? "", accounts[recipient] ?? ""];
  return { text: manifests.transfer({ from, to, resource }), signers: [from] };
}

export function demandSuccess({ status, error }: Receipt): void {
  if (status !== "success") throw new Error(`A transaction did not succeed: ${error?.message}`);
}
