import { type MetadataValue, metadataValue } from "../../../native/modules.js";
import type { Value } from "../../../sbor/value.js";
import { formatAddress } from "../../../values/address.js";
import { toHex } from "../../../values/bytes.js";
import { formatDecimal } from "../../../values/decimal.js";
import type { Network } from "../../../values/network.js";
import { globalIdJson } from "../sbor/accessRule.js";
import { KEY_TYPES, keyJson } from "../sbor/keys.js";
import { dateTime } from "./summary.js";

type Single = Exclude<MetadataValue, { kind: `${string}Array` }>;

function singleJson({ kind, value }: Single, network: Network): unknown {
  switch (kind) {
    case "U64":
    case "I64":
      return String(value);
    case "Decimal":
      return formatDecimal(value);
    case "GlobalAddress":
      return formatAddress(value, network);
    case "PublicKey":
      return keyJson(value);
    case "PublicKeyHash":
      return { key_type: KEY_TYPES[value.curve], hash: toHex(value.bytes) };
    case "NonFungibleGlobalId":
      return globalIdJson(value, network);
    case "Instant":
      return {
        unix_timestamp_seconds: String(value),
        date_time: dateTime(value * 1000n)?.replace(".000", ""),
      };
    default:
      return value;
  }
}

export function metadataJson(stored: Value, network: Network): object {
  const { kind: type, value } = metadataValue.decode(stored);
  const kind = type.replace(/Array$/, "");
  const json = (item: unknown): unknown => singleJson({ kind, value: item } as Single, network);
  return { type, value: Array.isArray(value) ? value.map(json) : json(value) };
}
