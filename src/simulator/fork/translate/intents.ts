import * as t from "../../../sbor/codec.js";
import { encodeBech32 } from "../../../values/address.js";
import { toHex } from "../../../values/bytes.js";
import { TRANSACTION_TRACKER } from "../../../values/wellKnown.js";
import { decodeEntryKey } from "../../engine/partitions.js";
import { type Context, keyAs, malformed, type Partition, stored } from "./node.js";

const OUTCOMES: Readonly<Record<string, boolean | undefined>> = {
  CommittedSuccess: true,
  CommittedFailure: false,
};

/** The tracker's record of committed intents. A key does not show whether it is of a subintent, so both are asked. */
export function committedIntents(context: Context, version: number): Partition {
  const { knowledge } = context;
  const isBefore = (committed: number | undefined): boolean =>
    (committed ?? malformed(context, TRANSACTION_TRACKER, "has a commit without its state version")) <=
    version;
  return {
    keys: () => [],
    get(key) {
      const bytes = keyAs(t.bytes, decodeEntryKey(key));
      if (!bytes) return undefined;
      const id = (prefix: string): string =>
        encodeBech32({ prefix, network: knowledge.network, hex: toHex(bytes) });
      const intent = knowledge.need("intent", id("txid"));
      const succeeded = OUTCOMES[intent.intent_status];
      if (typeof succeeded === "boolean")
        return isBefore(intent.committed_state_version) ? stored(t.bool.encode(succeeded), true) : undefined;
      const subintent = knowledge.need("subintent", id("subtxid"));
      const isSpent =
        subintent.subintent_status === "CommittedSuccess" && isBefore(subintent.finalized_at_state_version);
      return isSpent ? stored(t.bool.encode(true), true) : undefined;
    },
  };
}
