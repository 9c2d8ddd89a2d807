import { plainData } from "../../simulator/store/inspect/readable.js";
import type { VersionRecord } from "../../simulator/store/record.js";
import type { LedgerState } from "../../simulator/store/store.js";
import { encodeBech32, formatAddress } from "../../values/address.js";
import { hash, toHex, utf8 } from "../../values/bytes.js";
import type { Network } from "../../values/network.js";

/** How far a reader has got. The mark tells its version from another that took the number after a roll-back. */
export interface Position {
  readonly version: number;
  readonly mark: string;
}

/** What one look at the ledger reads, at most. One message may be longer. */
const BATCH = { versions: 256, characters: 65_536 } as const;
const MARK_BYTES = 6;

export function positionAt(state: LedgerState, version: number): Position {
  const record = state.record(version);
  // Types are left out, since they may contain themselves and are the same for the same event.
  const text = JSON.stringify(record ?? null, (key, value: unknown) =>
    key === "type" ? undefined : plainLeaf(value),
  );
  return { version, mark: toHex(hash(utf8(text)).subarray(0, MARK_BYTES)) };
}

function plainLeaf(value: unknown): unknown {
  if (value instanceof Uint8Array) return toHex(value);
  if (value instanceof Map) return [...value];
  return typeof value === "bigint" ? String(value) : value;
}

export function isRolledBack(state: LedgerState, { version, mark }: Position): boolean {
  return version > state.version || positionAt(state, version).mark !== mark;
}

/** One server-sent event. JSON has no line breaks, so no data can start another. */
export function message(name: string, data: object, position?: Position): string {
  const id = position ? `id: ${position.version}-${position.mark}\n` : "";
  return `event: ${name}\n${id}data: ${JSON.stringify(data)}\n\n`;
}

/** The messages of the next few versions after `from`. Set-up work has none. */
export function nextBatch(state: LedgerState, from: Position): { text: string; position: Position } {
  const last = Math.min(state.version, from.version + BATCH.versions);
  let { version } = from;
  let text = "";
  while (version < last && text.length < BATCH.characters) {
    const record = state.record(++version);
    if (record?.kind === "transaction")
      text += message("transaction", describe(record, state.network), positionAt(state, version));
  }
  return { text, position: version === from.version ? from : positionAt(state, version) };
}

function describe(record: VersionRecord & { kind: "transaction" }, network: Network): object {
  return {
    stateVersion: record.version,
    transactionId: record.hash && encodeBech32({ prefix: "txid", network, hex: record.hash }),
    status: record.status,
    error: record.error && { code: record.error.code, message: record.error.message },
    events: record.events.map(({ name, emitter, module, payload, type }) => ({
      name,
      emitter: formatAddress(emitter, network),
      module,
      data: plainData(payload, type, network),
    })),
  };
}
