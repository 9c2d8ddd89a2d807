import { expect, it } from "vitest";
import * as t from "../../../src/sbor/codec.js";
import { LedgerCore } from "../../../src/simulator/run/ledger.js";
import { entities } from "../../../src/simulator/store/history.js";
import { readEntity } from "../../../src/simulator/store/inspect/entity.js";
import { readable } from "../../../src/simulator/store/inspect/readable.js";
import { formatAddress } from "../../../src/values/address.js";
import { decimal } from "../../../src/values/decimal.js";
import { SIMULATOR } from "../../../src/values/network.js";
import { FAUCET, XRD } from "../../../src/values/wellKnown.js";

const read = (codec, data) => readable(codec.encode(data), codec.type, SIMULATOR);

it("names fields and variants, and keeps large numbers exact", () => {
  const size = t.union("Size", { Small: {}, Exact: { width: t.u8, height: t.u64 } });
  const order = t.struct("Order", { price: t.decimal, note: t.option(t.string), size });
  const data = { price: decimal("1.5"), note: "a\n", size: { kind: "Exact", width: 1, height: 2n ** 60n } };
  expect(read(order, data)).toEqual({
    data: {
      price: "1.5",
      note: "a\n",
      size: { variant: "Exact", fields: { width: 1, height: "1152921504606846976" } },
    },
    text: String.raw`{ price: 1.5, note: Some("a\n"), size: Exact { width: 1, height: 1152921504606846976 } }`,
  });
});

it("reads a value that has no type", () => {
  const value = t.map(t.string, t.option(t.bytes)).encode(new Map([["a", Uint8Array.of(255)]]));
  expect(readable(value, undefined, SIMULATOR).text).toBe('{"a" => Enum<1>(0xff)}');
});

it("reads every entity of a new ledger", () => {
  const core = new LedgerCore();
  const nodes = core.store.read((state) => Array.from(entities(state), ({ node }) => node));
  const all = core.read(
    (reader) => new Map(nodes.map((node) => [node, readEntity(reader, node, SIMULATOR)])),
  );
  expect([...all.values()]).not.toContain(undefined);
  expect(all.get(FAUCET).vaults).toMatchObject([{ resource: formatAddress(XRD, SIMULATOR), symbol: "XRD" }]);
  expect(all.get(XRD).roles).toContainEqual({ module: "Main", name: "depositor", rule: "AllowAll" });
  expect(all.get(XRD).fields).toContainEqual({ name: "divisibility", value: { data: 18, text: "18" } });
});
