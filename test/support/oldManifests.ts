import { encodeBech32 } from "../../src/values/address.js";
import { SIMULATOR } from "../../src/values/network.js";

/** An address of 0.3 or 0.4. */
export const hexAddress = (first: string, fill: string) => first + fill.repeat(26);

/** An address of 0.5 to 0.9. */
export const shortAddress = (prefix: string, first: string, fill = "5e") =>
  encodeBech32({ prefix, network: SIMULATOR, hex: hexAddress(first, fill) });

const voter = shortAddress("account", "03");

/** With the official guide's slips: swapped arguments, raw ids and a type in lower case. */
export const SLIPS_0_5 = `CALL_METHOD ComponentAddress("${voter}") "lock_fee" Decimal("7");
CALL_METHOD ComponentAddress("${voter}") "create_proof_by_ids"
  ResourceAddress("${shortAddress("resource", "00")}") Set<NonFungibleId>(NonFungibleId("0000a100"));
CALL_METHOD ComponentAddress("${shortAddress("component", "02")}") "vote"
  List<u32>(3u32) Map<String, Bool>("roads", true);
DROP_ALL_PROOFS;
CALL_METHOD_WITH_ALL_RESOURCES ComponentAddress("${voter}") "deposit_batch";`;

/** With the official guide's slips: swapped first bytes, swapped arguments and a type in lower case. */
export const SLIPS_0_4 = `CALL_METHOD ComponentAddress("${hexAddress("03", "a1")}") "create_proof_by_ids"
  ResourceAddress("${hexAddress("02", "b2")}") TreeSet<NonFungibleId>(NonFungibleId("0000a100"));
CALL_METHOD ComponentAddress("${hexAddress("03", "c3")}") "vote"
  Vec<u32>(3u32) HashMap<String, Bool>("roads", true);
CALL_METHOD_WITH_ALL_RESOURCES ComponentAddress("${hexAddress("03", "a1")}") "deposit_batch";`;
