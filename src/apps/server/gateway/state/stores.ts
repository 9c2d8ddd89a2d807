import * as v from "valibot";
import { decode } from "../../../../sbor/decode.js";
import { SCRYPTO } from "../../../../sbor/flavour.js";
import { fromProgrammatic } from "../../../../sbor/readProgrammatic.js";
import type { Type } from "../../../../sbor/type.js";
import type { Value } from "../../../../sbor/value.js";
import type { StoreInfo } from "../../../../simulator/engine/nodeInfo.js";
import { decodeEntryKey, entryKey, STORE_PARTITION } from "../../../../simulator/engine/partitions.js";
import { fromHex } from "../../../../values/bytes.js";
import type { NodeId } from "../../../../values/entity.js";
import { hex } from "../../core/fields.js";
import { invalidField } from "../../request.js";
import type { Routes } from "../endpoint.js";
import { PAGE_SIZES } from "../paging.js";
import { entryAt, entryPage } from "./listings.js";
import { listOf, pageQuery, stateQuery, text } from "./requests.js";
import type { GatewayView } from "./view.js";

const keyItem = v.object({ key_hex: v.nullish(hex), key_json: v.nullish(v.unknown()) });

export const storeRoutes: Routes = {
  "/state/key-value-store/keys": pageQuery(
    { key_value_store_address: text },
    (view, { key_value_store_address }, span) => {
      const { node, keyType } = storeAt(view, key_value_store_address);
      const page = entryPage(view, node, STORE_PARTITION, span, ({ key, last_updated_at_state_version }) => ({
        key: view.sbor(decodeEntryKey(key), keyType),
        last_updated_at_state_version,
      }));
      return { ...page, key_value_store_address };
    },
  ),
  "/state/key-value-store/data": stateQuery(
    { key_value_store_address: text, keys: listOf(keyItem, PAGE_SIZES.items.most) },
    (view, { key_value_store_address, keys }) => {
      const { node, keyType, valueType } = storeAt(view, key_value_store_address);
      const entries = keys.flatMap((item, index) => {
        const key = readKey(view, item, `keys[${index}]`);
        const entry = key && entryAt(view, node, STORE_PARTITION, entryKey(key));
        return entry
          ? [{ ...entry, key: view.sbor(key, keyType), value: view.sbor(entry.value, valueType) }]
          : [];
      });
      return { key_value_store_address, entries };
    },
  ),
};

function storeAt(view: GatewayView, address: string): { node: NodeId; keyType?: Type; valueType?: Type } {
  const { node, info } = view.entity("key_value_store_address", address, "a key-value store");
  const { key, value } = info as StoreInfo;
  return { node, keyType: view.reader.resolve(key), valueType: view.reader.resolve(value) };
}

/** The Gateway looks hex up as it is, so bytes that are no value are a key without an entry. */
function readKey(
  view: GatewayView,
  { key_hex, key_json }: v.InferOutput<typeof keyItem>,
  field: string,
): Value | undefined {
  if (typeof key_hex === "string") return decode(fromHex(key_hex), SCRYPTO).value;
  if (!key_json) throw invalidField(field, "give key_hex or key_json");
  const { value, problem } = fromProgrammatic(key_json, view.network, "key_json");
  if (!value) throw invalidField(field, problem);
  return value;
}
