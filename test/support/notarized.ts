import { ed25519 } from "@noble/curves/ed25519.js";
import { compile } from "../../src/api/compile.js";
import { decodePayload } from "../../src/manifest/compile/payload.js";
import * as t from "../../src/sbor/codec.js";
import { decode } from "../../src/sbor/decode.js";
import { encode } from "../../src/sbor/encode.js";
import { MANIFEST } from "../../src/sbor/flavour.js";
import { arrayValue, enumValue, tupleValue, UNIT, type Value } from "../../src/sbor/value.js";
import { formatAddress } from "../../src/values/address.js";
import { fromHex, hash, utf8 } from "../../src/values/bytes.js";
import { derivedAddress, hashKey } from "../../src/values/keys.js";
import { SIMULATOR } from "../../src/values/network.js";
import { FAUCET, XRD } from "../../src/values/wellKnown.js";

export interface Draft {
  /** Its children are `NamedIntent("c0")` and so on. */
  text: string;
  signers?: string[];
  children?: Draft[];
  network?: number;
  epochs?: [bigint, bigint];
  times?: [bigint | undefined, bigint | undefined];
  message?: Value;
}

const secretOf = (person: string) => hash(utf8(person));
const publicOf = (person: string) => ed25519.getPublicKey(secretOf(person));
const accountOf = (person: string) =>
  formatAddress(derivedAddress("account", hashKey({ curve: "Ed25519", bytes: publicOf(person) })), SIMULATOR);

export const VARIABLES = {
  alice: accountOf("alice"),
  bob: accountOf("bob"),
  xrd: formatAddress(XRD, SIMULATOR),
  faucet: formatAddress(FAUCET, SIMULATOR),
};

const tuple = (...fields: Value[]) => tupleValue(fields);
const payload = (number: number, fields: Value[]) => encode(enumValue(number, fields), MANIFEST);
const read = (number: number, fields: Value[]) => decodePayload(payload(number, fields)).value?.transaction;
const sign = (person: string, digest = "") =>
  tuple(t.bytes.encode(ed25519.sign(fromHex(digest), secretOf(person))));
const batch = (people: string[] = [], digest?: string) =>
  arrayValue(
    "Enum",
    people.map((person) => enumValue(1, [t.bytes.encode(publicOf(person)), sign(person, digest)])),
  );

/** A V2 transaction, which the toolkit cannot build. The notary is carol. */
export function notarize(root: Draft, { tip = 0, isSignatory = false, notary = "carol" } = {}) {
  const [subintents, batches]: Value[][] = [[], []];
  const coreOf = ({
    text,
    children = [],
    network = 242,
    epochs = [0n, 100n],
    times,
    message,
  }: Draft): Value => {
    const ids = children.map((child) => {
      const core = coreOf(child);
      const { id = "", hash = "" } = read(11, [core])?.root ?? {};
      subintents.push(tuple(core));
      batches.push(batch(child.signers, hash));
      return { id, hash };
    });
    const uses = ids.map(({ id }, index) => `USE_CHILD NamedIntent("c${index}") Intent("${id}");`).join("");
    const { bytes, diagnostics } = compile(uses + text, { instructions: true, variables: VARIABLES });
    if (!bytes) throw new Error(diagnostics[0]?.message);
    const bounds = [times?.[0], times?.[1]].map((time) => t.option(t.i64).encode(time));
    return tuple(
      tuple(t.u8.encode(network), ...epochs.map((epoch) => t.u64.encode(epoch)), ...bounds, t.u64.encode(1n)),
      arrayValue("Array", []),
      message ?? enumValue(0),
      t.array(t.bytes).encode(ids.map(({ hash }) => fromHex(hash))),
      decode(bytes, MANIFEST).value ?? UNIT,
    );
  };
  const key = enumValue(1, [t.bytes.encode(publicOf("carol"))]);
  const header = tuple(key, t.bool.encode(isSignatory), t.u32.encode(tip));
  const intent = [header, coreOf(root), arrayValue("Tuple", subintents)];
  const signed = [
    tupleValue(intent),
    batch(root.signers, read(9, intent)?.root.hash),
    arrayValue("Array", batches),
  ];
  const digest = read(10, signed)?.signedIntent?.hash;
  return payload(12, [tupleValue(signed), enumValue(1, [sign(notary, digest)])]);
}
