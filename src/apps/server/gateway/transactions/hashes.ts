import { decodeBech32 } from "../../../../values/address.js";
import type { Network } from "../../../../values/network.js";
import { invalidField } from "../../request.js";

/**
 * Returns the hash in hex. Like the Gateway, it takes any Bech32m text of the network, and one with another
 * prefix names nothing.
 */
export function readHash(field: string, text: string, prefix: string, network: Network): string | undefined {
  const { value } = decodeBech32(text);
  if (!value) throw invalidField(field, `this is no Bech32m hash, such as ${prefix}_${network.suffix}1…`);
  if (value.network.id !== network.id)
    throw invalidField(field, `the hash is for ${value.network.name}, and this is ${network.name}`);
  return value.prefix === prefix && value.hex.length === 64 ? value.hex : undefined;
}
