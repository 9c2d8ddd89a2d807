import { type MetadataValue, metadataValue } from "../../../../native/modules.js";
import * as t from "../../../../sbor/codec.js";
import { collectionPartition, decodeEntryKey, entryKey } from "../../../../simulator/engine/partitions.js";
import { toHex } from "../../../../values/bytes.js";
import { formatDecimal } from "../../../../values/decimal.js";
import type { NodeId } from "../../../../values/entity.js";
import { KEY_TYPES, keyJson } from "../../sbor/keys.js";
import type { Routes } from "../endpoint.js";
import { type Collection, type Entry, entryAt, entryPage, FIRST_PAGE } from "./listings.js";
import { pageQuery, type Span, text } from "./requests.js";
import type { GatewayView } from "./view.js";

type Single = Exclude<MetadataValue, { kind: `${string}Array` }>;

const PARTITION = collectionPartition("Metadata", 0);
/** The Gateway writes an instant outside these years as the nearest one within (`ClampDateTimeFormatter.cs`). */
const [EARLIEST, LATEST] = [Date.UTC(1583, 0, 1), Date.UTC(9999, 11, 31, 23, 59, 59)];

export const metadataRoutes: Routes = {
  "/state/entity/page/metadata": pageQuery({ address: text }, (ledger, { address }, span) => {
    const { view, node } = ledger.entity("address", address, "an entity");
    return { ...metadataPage(view, node, span), address };
  }),
};

export function metadataPage(view: GatewayView, node: NodeId, span: Span = FIRST_PAGE): Collection {
  return entryPage(view, node, PARTITION, span, (entry) => item(view, entry));
}

/** Returns undefined if no key was asked for. */
export function explicitMetadataOf(
  view: GatewayView,
  node: NodeId,
  keys: readonly string[] | null | undefined,
): Collection | undefined {
  if (!keys?.length) return undefined;
  const items = [...new Set(keys)]
    .flatMap((key) => metadataEntry(view, node, key) ?? [])
    .map((entry) => item(view, entry));
  return { total_count: items.length, items };
}

export function metadataOf(view: GatewayView, node: NodeId, key: string): MetadataValue | undefined {
  const entry = metadataEntry(view, node, key);
  return entry && metadataValue.decode(entry.value);
}

function metadataEntry(view: GatewayView, node: NodeId, key: string): Entry | undefined {
  return entryAt(view, node, PARTITION, entryKey(t.string.encode(key)));
}

function item(view: GatewayView, { key, value, ...rest }: Entry): object {
  const typed = typedJson(view, metadataValue.decode(value));
  return { key: t.string.decode(decodeEntryKey(key)), value: { ...view.sbor(value), typed }, ...rest };
}

/** The forms are those of `ScryptoSborUtils.cs`. */
function typedJson(view: GatewayView, metadata: MetadataValue): object {
  const { kind: type, value } = metadata;
  const json = (single: unknown): unknown =>
    singleJson(view, { kind: type.replace(/Array$/, ""), value: single } as Single);
  switch (type) {
    case "NonFungibleGlobalId":
      return { type, ...(json(value) as object) };
    case "Instant":
      return { type, value: json(value), unix_timestamp_seconds: String(value) };
    case "InstantArray":
      return { type, values: value.map(json), values_unix_timestamp_seconds: value.map(String) };
    case "U8Array":
      return { type, value_hex: toHex(Uint8Array.from(value)) };
    default:
      return Array.isArray(value) ? { type, values: value.map(json) } : { type, value: json(value) };
  }
}

function singleJson(view: GatewayView, { kind, value }: Single): unknown {
  switch (kind) {
    case "Bool":
      return value;
    case "Decimal":
      return formatDecimal(value);
    case "GlobalAddress":
      return view.address(value);
    case "PublicKey":
      return keyJson(value);
    case "PublicKeyHash":
      return { key_hash_type: KEY_TYPES[value.curve], hash_hex: toHex(value.bytes) };
    case "NonFungibleGlobalId":
      return { resource_address: view.address(value.resource), non_fungible_id: value.id };
    case "Instant":
      return new Date(Math.min(Math.max(Number(value) * 1000, EARLIEST), LATEST))
        .toISOString()
        .replace(".000", "");
    default:
      return String(value);
  }
}
