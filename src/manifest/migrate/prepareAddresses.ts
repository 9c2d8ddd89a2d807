import { parse } from "../syntax/parse.js";
import { classifyReceivers, useOf } from "./accounts/receivers.js";
import { Context, type MigrateOptions } from "./context.js";
import { detectSource } from "./sourceDialect.js";
import type { AddressBook } from "./values/addressBook.js";
import { readOldAddress } from "./values/wellKnown.js";

/** Matches an address in hex, or an account's in Bech32m of 27 bytes. */
const OLD_ACCOUNT = /"(02[\da-f]{52}|account_\w+1[a-z\d]{50})"/i;

/**
 * Reads all the files of a run before the first is migrated. An old address must not get a placeholder that a
 * later file uses for something else, nor be named as a recipient or a component if it signs in a later file.
 */
export function prepareAddresses(
  texts: readonly string[],
  options: MigrateOptions & { readonly addresses: AddressBook },
): void {
  const { addresses, to } = options;
  for (const text of texts) addresses.reserve(text);
  for (const text of texts.filter((each) => OLD_ACCOUNT.test(each))) {
    const { tree } = parse(text);
    const context = new Context(tree, detectSource(tree, options), options);
    const uses = tree.instructions.flatMap((instruction) => useOf(context, instruction) ?? []);
    for (const [address, { signs }] of classifyReceivers(context, uses)) {
      const old = signs ? readOldAddress(address) : undefined;
      // 0.5 keeps the addresses that are in Bech32m.
      if (old && (to !== "0.5" || !old.prefix)) addresses.replacement(address, "account");
    }
  }
}
