import { ed25519 } from "@noble/curves/ed25519.js";
import { compile } from "../../src/api/compile.js";
import { decodePayload } from "../../src/manifest/compile/payload.js";
import * as t from "../../src/sbor/codec.js";
import { decode } from "../../src/sbor/decode.js";
import { encode } from "../../src/sbor/encode.js";
import { MANIFEST } from "../../src/sbor/flavour.js";
import { arrayValue, enumValue, tupleValue, UNIT, type Value } from "../../src/sbor/value.js";
import { formatAddress } from "../../src/values/address.js";
import { fromHex, hash, toHex, utf8 } from "../../src/values/bytes.js";
import { derivedAddress, hashKey } from "../../src/values/keys.js";
import { SIMULATOR } from "../../src/values/network.js";
import { FAUCET, XRD } from "../../src/values/wellKnown.js";

export const xrd = formatAddress(XRD, SIMULATOR);
export const faucet = formatAddress(FAUCET, SIMULATOR);

/** An Ed25519 key that follows from a name, and its account on the simulator. */
export function person(name: string) {
  const secret = hash(utf8(name));
  const key = ed25519.getPublicKey(secret);
  const node = derivedAddress("account", hashKey({ curve: "Ed25519", bytes: key }));
  return { secret, key, account: formatAddress(node, SIMULATOR) };
}

export type Person = ReturnType<typeof person>;

/** Gives the account the faucet's 10,000 XRD, at the faucet's cost. */
export const fundText = (account: string) => `
  CALL_METHOD Address("${faucet}") "lock_fee" Decimal("10");
  CALL_METHOD Address("${faucet}") "free";
  CALL_METHOD Address("${account}") "try_deposit_batch_or_abort" Expression("ENTIRE_WORKTOP") None;`;

export const transferText = (from: string, to: string, amount: string | number) => `
  CALL_METHOD Address("${from}") "lock_fee" Decimal("10");
  CALL_METHOD Address("${from}") "withdraw" Address("${xrd}") Decimal("${amount}");
  CALL_METHOD Address("${to}") "try_deposit_batch_or_abort" Expression("ENTIRE_WORKTOP") None;`;

let nextNonce = 1;

/** A V1 transaction with one signature: its notary is its signer. Each has a new nonce unless one is given. */
export function signed(
  text: string,
  { secret, key }: Pick<Person, "secret" | "key">,
  { epochs = [0, 1000], nonce = nextNonce++, tip = 0, network = SIMULATOR.id } = {},
) {
  const { bytes, diagnostics } = compile(text, { instructions: true });
  if (!bytes) throw new Error(diagnostics[0]?.message);
  const header = tupleValue([
    t.u8.encode(network),
    ...epochs.map((epoch) => t.u64.encode(BigInt(epoch))),
    t.u32.encode(nonce),
    enumValue(1, [t.bytes.encode(key)]),
    t.bool.encode(true),
    t.u16.encode(tip),
  ]);
  const intent = [header, decode(bytes, MANIFEST).value ?? UNIT, arrayValue("Array", []), enumValue(0)];
  const signedIntent = [tupleValue(intent), arrayValue("Enum", [])];
  const payload = (number: number, fields: Value[]) => encode(enumValue(number, fields), MANIFEST);
  const read = decodePayload(payload(2, signedIntent)).value?.transaction;
  if (!read?.signedIntent) throw new Error("The signed intent cannot be read");
  const signature = t.bytes.encode(ed25519.sign(fromHex(read.signedIntent.hash), secret));
  const hex = toHex(payload(3, [tupleValue(signedIntent), enumValue(1, [tupleValue([signature])])]));
  return { hex, id: read.root.id, hash: read.root.hash };
}
