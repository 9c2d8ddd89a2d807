import type { Context } from "hono";
import * as v from "valibot";
import { decodeBech32, parseAddress } from "../../../values/address.js";
import { isHex } from "../../../values/bytes.js";
import type { NodeId } from "../../../values/entity.js";
import type { Network } from "../../../values/network.js";
import { excerpt } from "../../../values/text.js";
import { invalidField, readBody } from "../request.js";

// What the requests of several endpoints share.

export const flag: v.NullishSchema<v.BooleanSchema<undefined>, undefined> = v.nullish(v.boolean());
export const hex: v.GenericSchema<string> = v.pipe(v.string(), v.check(isHex, "this is not hex"));

/** The body of a request that names the network, which must be the ledger's. */
export async function readRequest<S extends v.GenericSchema>(
  c: Context,
  network: Network,
  schema: S,
): Promise<v.InferOutput<S>> {
  const { network: name } = await readBody(c, v.object({ network: v.string() }));
  if (name !== network.name)
    throw invalidField("network", `this node is on ${network.name}, not on ${excerpt(name)}`);
  return readBody(c, schema);
}

export function readAddress(
  field: string,
  text: string,
  network: Network,
  noun: string,
  fits: (node: NodeId) => boolean,
): NodeId {
  const { value, problem } = parseAddress(text);
  if (!value) throw invalidField(field, problem);
  if (value.network.id !== network.id)
    throw invalidField(
      field,
      `the address is for ${value.network.name}, and this node is on ${network.name}`,
    );
  if (!fits(value.node)) throw invalidField(field, `this is not the address of ${noun}`);
  return value.node;
}

/** Takes hex or a `txid_…`, and gives lower-case hex. */
export function readIntentHash(text: string, network: Network): string {
  const id = decodeBech32(text).value;
  const hash = id?.prefix === "txid" && id.network.id === network.id ? id.hex : text.toLowerCase();
  if (hash.length === 64 && isHex(hash)) return hash;
  throw invalidField("intent_hash", `this is neither 32 bytes in hex nor a txid_${network.suffix}1…`);
}
