import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { code, definition } from "../../../../examples/wasm/package.js";
import { blueprint, t } from "../../../../src/blueprint.js";
import { LedgerCore } from "../../../../src/simulator/run/ledger.js";
import type { Store } from "../../../../src/simulator/store/store.js";
import { hostedPackage, publishHosted } from "../../../../src/simulator/typescript/publish.js";
import { type Json, testServer } from "../../../support/server.js";
import { callFunction, callMethod, WatLedger } from "../../../support/watLedger.js";

const Library = blueprint("Library", {
  state: { count: t.u32, shelves: t.store(t.string, t.record({ books: t.store(t.u8, t.string) })) },
})
  .function("new", { returns: t.component }, (c) => c.instantiate({ count: 0, shelves: [] }))
  .method("add", { params: { name: t.string } }, ({ state }, { name }) => {
    state.count++;
    state.shelves.set(name, { books: [[1, "Emma"]] });
  });

/** A server whose ledger has `${piggy}` (WASM), `${library}` (TypeScript) and two of `${ticket}` with alice. */
export function world(store?: Store) {
  const ledger = new WatLedger(new LedgerCore(store)).fund("alice").publishCode(code, definition);
  const { core, nodes } = ledger;
  ledger.succeeds(callFunction("new", 'Address("${xrd}")', "PiggyBank"), { names: ["piggy"] });
  nodes.set(
    "hosted",
    core.administer((system) => publishHosted(system, core.hosted, hostedPackage([Library]))),
  );
  ledger.succeeds(callFunction("new", "", "Library", "hosted"), { names: ["library"] });
  const tickets = readFileSync("examples/create-non-fungible.rtm", "utf8").replace("minter_badge", "xrd");
  ledger.succeeds(tickets.slice(tickets.search(/^CREATE_NON/m)), { names: ["ticket"] });

  const server = testServer(core);
  const at = (name: string) => ledger.variable(name) ?? name;
  const ok = (path: string, body?: object) => server.ok(`/engine-state${path}`, body);
  return {
    ledger,
    at,
    ok,
    of: (name: string, path: string, body?: object) => ok(path, { entity_address: at(name), ...body }),
    shelve: (...names: string[]) =>
      ledger.succeeds(names.map((name) => callMethod("add", `"${name}"`, "library")).join("")),
    now: () => core.store.read(({ version }) => pinned(version)),
    async shelves(): Promise<string> {
      const { content } = await ok("/object/field", { entity_address: at("library"), field_index: 0 });
      return content.programmatic_json.fields[1].value;
    },
    /** The body of a request that must be refused: with 404 if an item is missing, and otherwise with 400. */
    async refused(path: string, request: object): Promise<Json> {
      const { status, body } = await server.post(`/engine-state${path}`, request);
      expect(status, JSON.stringify(body)).toBe(
        body.details?.error_type === "RequestedItemNotFound" ? 404 : 400,
      );
      return body;
    },
  };
}

export const pinned = (state_version: number) => ({
  at_ledger_state: { type: "ByStateVersion", state_version },
});

export const json = (kind: string, value: unknown) => ({ programmatic_json: { kind, value } });
