import { expect } from "vitest";
import { readManifest } from "../../src/manifest/language/read.js";
import { toProgram } from "../../src/manifest/language/toProgram.js";
import type { Execution } from "../../src/simulator/engine/transaction.js";
import { LedgerCore } from "../../src/simulator/run/ledger.js";
import { formatAddress } from "../../src/values/address.js";
import { hash, utf8 } from "../../src/values/bytes.js";
import { decimal, formatDecimal } from "../../src/values/decimal.js";
import { entityFacts, type NodeId } from "../../src/values/entity.js";
import { derivedAddress, hashKey, signatureBadge } from "../../src/values/keys.js";
import { SIMULATOR } from "../../src/values/network.js";
import { formatGlobalId } from "../../src/values/nonFungibleId.js";
import * as wellKnown from "../../src/values/wellKnown.js";

const PEOPLE = ["alice", "bob", "carol"];

export const keyOf = (person: string) => hashKey({ curve: "Ed25519", bytes: hash(utf8(person)) });

export interface RunOptions {
  /** Who signs; alice by default. */
  signers?: string[];
  /** Names for the new entities, in order of allocation, for later `${placeholders}`. */
  names?: string[];
  /** Without it, the fee is free unless the manifest locks one. */
  paysFee?: boolean;
}

export interface Outcome extends Execution {
  code?: string;
  message?: string;
  /** `{ alice: { xrd: "-5", ticket: "+#1# -#2#" } }` */
  balances: Record<string, Record<string, string>>;
  eventNames: string[];
}

/**
 * A ledger on which manifests say `${alice}`, `${bob}`, `${carol}` (accounts with keys), `${alice_signature}`
 * (a global id), any well-known entity in lower case (`${xrd}`, `${faucet}`, `${account_package}`), whatever
 * `names` has named, and `${alice_xrd_vault}` once that vault has changed.
 */
export class TestLedger {
  readonly nodes = new Map<string, NodeId>([
    ...Object.entries(wellKnown).map(([name, node]) => [name.toLowerCase(), node] as const),
    ...PEOPLE.map((person) => [person, derivedAddress("account", keyOf(person))] as const),
  ]);

  constructor(readonly core = new LedgerCore()) {}

  readonly variable = (name: string) => {
    const person = /^(\w+)_signature$/.exec(name)?.[1];
    if (person) return formatGlobalId(signatureBadge(keyOf(person)), SIMULATOR);
    const node = this.nodes.get(name);
    return node && formatAddress(node, SIMULATOR);
  };

  readonly nameOf = (node: NodeId) =>
    [...this.nodes].find(([, known]) => known === node)?.[0] ?? entityFacts(node)?.noun ?? node;

  program(text: string) {
    const read = readManifest(text, { variables: this.variable, network: SIMULATOR });
    const { program, diagnostics } = toProgram(read.manifest);
    if (!program) throw new Error([...read.diagnostics, ...diagnostics].map((d) => d.message).join("\n"));
    return program;
  }

  /** Commits a manifest. */
  run(text: string, { signers = ["alice"], names = [], paysFee = false }: RunOptions = {}): Outcome {
    const freeCredit = paysFee ? 0n : decimal("100000");
    return this.describe(
      this.core.commit({ program: this.program(text), signers: signers.map(keyOf), freeCredit }),
      names,
    );
  }

  succeeds(text: string, options?: RunOptions): Outcome {
    const outcome = this.run(text, options);
    expect(`${outcome.status} ${outcome.code ?? ""} ${outcome.message ?? ""}`.trim()).toBe("success");
    return outcome;
  }

  fails(code: string, text: string, options?: RunOptions): Outcome {
    const outcome = this.run(text, options);
    expect({ status: outcome.status, code: outcome.code }, outcome.message).toEqual({
      status: "failure",
      code,
    });
    return outcome;
  }

  /** Gives each of them 10000 XRD. */
  fund(...people: string[]): this {
    for (const person of people) {
      this.succeeds(`
        CALL_METHOD Address("\${faucet}") "free";
        CALL_METHOD Address("\${${person}}") "try_deposit_batch_or_abort" Expression("ENTIRE_WORKTOP") None;`);
    }
    return this;
  }

  describe(execution: Execution, names: string[] = []): Outcome {
    const known = new Set(this.nodes.values());
    const fresh = execution.newEntities.filter((node) => !known.has(node));
    names.forEach((name, index) => fresh[index] && this.nodes.set(name, fresh[index]));
    const balances: Outcome["balances"] = {};
    for (const change of execution.vaultChanges) {
      const [owner, resource] = [this.nameOf(change.owner), this.nameOf(change.resource)];
      this.nodes.set(`${owner}_${resource}_vault`, change.vault);
      const ids = "added" in change && [
        ...change.added.toSorted().map((id) => `+${id}`),
        ...change.removed.toSorted().map((id) => `-${id}`),
      ];
      (balances[owner] ??= {})[resource] = ids ? ids.join(" ") : formatDecimal(change.amount);
    }
    const failure = execution.stop?.failure;
    const eventNames = execution.events.map(({ name }) => name);
    return {
      ...execution,
      code: failure?.code,
      message: failure?.explain(this.nameOf),
      balances,
      eventNames,
    };
  }
}
