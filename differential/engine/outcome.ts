import { forEachLeaf, type Value } from "../../src/sbor/value.js";
import { parseAddress } from "../../src/values/address.js";
import { toHex } from "../../src/values/bytes.js";
import type { NodeId } from "../../src/values/entity.js";
import { keyHashOf } from "../../src/values/keys.js";
import { idTypeOf } from "../../src/values/nonFungibleId.js";
import type { Names } from "./names.js";

/** In XRD. */
export interface FeeParts {
  readonly total: string;
  readonly execution: string;
  readonly finalization: string;
  readonly storage: string;
  readonly tip: string;
  readonly royalties: string;
}

/** What a transaction did, as plain JSON that has names in place of an engine's own choices. */
export interface Outcome {
  readonly status: string;
  /** The names that its error goes by. Absent for a refusal before execution, which each engine words itself. */
  readonly errors?: readonly string[];
  /** For people, and not compared. */
  readonly message?: string;
  readonly newEntities: readonly string[];
  readonly balanceChanges: readonly string[];
  readonly events: readonly string[];
  /** What each of the root's calls returned, after the number of its instruction. */
  readonly outputs: readonly string[];
  readonly logs: readonly string[];
  /** Absent if nothing is paid. */
  readonly fee?: FeeParts;
  /** What each vault paid of the fee. */
  readonly payments: Readonly<Record<string, string>>;
}

/** The same in an engine's own terms. */
export interface Effects extends Pick<Outcome, "status" | "errors" | "message" | "fee"> {
  readonly newEntities: readonly string[];
  readonly balanceChanges: readonly {
    readonly owner: string;
    readonly vault: string;
    readonly resource: string;
    readonly amount?: string;
    readonly added?: readonly string[];
    readonly removed?: readonly string[];
  }[];
  readonly events: readonly { readonly name: string; readonly emitter: NodeId; readonly payload: Value }[];
  readonly outputs: readonly (Value | undefined)[];
  readonly logs: readonly { readonly level: string; readonly message: string }[];
  readonly payments: readonly { readonly vault: string; readonly amount: string }[];
}

export function nodeOf(address: string): NodeId {
  const { value, problem } = parseAddress(address);
  if (!value) throw new TypeError(`${address} is not an address: ${problem}`);
  return value.node;
}

function nameWhatIsNew({ newEntities, events, outputs }: Effects, names: Names, step: number): void {
  for (const node of newEntities.map(nodeOf)) if (!keyHashOf(node)) names.addNode(node, step);
  const creations = events.filter(({ name }) => /^(VaultCreation|MintNonFungibleResource)Event$/.test(name));
  // Sorted by resource, so that events in another order are one difference and do not spoil every later step.
  const byEmitter = creations.toSorted((a, b) =>
    names.address(a.emitter).localeCompare(names.address(b.emitter)),
  );
  for (const { payload } of byEmitter) {
    forEachLeaf(payload, (leaf) => leaf.kind === "Bytes" && names.addNode(toHex(leaf.value), step));
  }
  // A package can also generate a RUID that it never mints.
  for (const value of [...[...byEmitter, ...events].map(({ payload }) => payload), ...outputs]) {
    if (!value) continue;
    forEachLeaf(value, (leaf) => {
      if (leaf.kind === "NonFungibleLocalId" && idTypeOf(leaf.value) === "RUID")
        names.addRuid(leaf.value, step);
    });
  }
  // The faucet's vault is older than any step, and so first appears when it is used.
  for (const { name, emitter } of events) if (name === "LockFeeEvent") names.addNode(emitter, step);
}

/** A vault keeps ids in the order of their hashes, so a list with chosen ids has no order that could be compared. */
function sortChosenIds(text: string): string {
  return text.replace(/(?<=Array<NonFungibleLocalId>\()(?:NonFungibleLocalId\("[^"]*"\)(?:, )?)+/g, (list) =>
    list.includes("${") ? list.split(", ").sort().join(", ") : list,
  );
}

export function describe(effects: Effects, names: Names, step: number): Outcome {
  nameWhatIsNew(effects, names, step);
  const { status, errors, message, fee } = effects;
  const named = (address: string): string => names.inText(address);
  const write = (value: Value): string => sortChosenIds(names.write(value));
  const ids = (sign: string, list: readonly string[] = []): string[] =>
    list.map((id) => sign + names.id(id)).sort();
  return {
    status,
    errors,
    message,
    newEntities: effects.newEntities.map(named).sort(),
    balanceChanges: effects.balanceChanges
      .map(({ owner, vault, resource, amount = "", added, removed }) =>
        [...[owner, vault, resource].map(named), amount, ...ids("+", added), ...ids("-", removed)].join(" "),
      )
      .sort(),
    events: effects.events.map(
      ({ name, emitter, payload }) => `${name} ${names.address(emitter)} ${write(payload)}`,
    ),
    outputs: effects.outputs.flatMap((output, index) => (output ? `${index} ${write(output)}` : [])),
    logs: effects.logs.map(({ level, message }) => `${level.toLowerCase()} ${named(message)}`),
    fee,
    payments: Object.fromEntries(effects.payments.map(({ vault, amount }) => [named(vault), amount])),
  };
}
