import { expect } from "vitest";
import { at, on } from "../../../support/accounts.js";
import type { TestLedger } from "../../../support/ledger.js";
import { type Json, testServer } from "../../../support/server.js";

/** Calls the Gateway API of a ledger. A request and its answer say `${name}` for each address that has a name. */
export function gateway(ledger: TestLedger) {
  const server = testServer(ledger.core);
  const post = async (path: string, request: object) => {
    const text = JSON.stringify(request).replace(/\$\{(\w+)\}/g, (_, name) => ledger.variable(name) ?? name);
    const { status, body } = await server.post(`/gateway${path}`, JSON.parse(text));
    const names = new Map([...ledger.nodes.keys()].map((name) => [ledger.variable(name), `\${${name}}`]));
    return { status, body: JSON.parse(JSON.stringify(body), (_, value) => names.get(value) ?? value) };
  };
  const ok = async (path: string, request: object = {}): Promise<Json> => {
    const { status, body } = await post(path, request);
    expect(status, JSON.stringify(body).slice(0, 500)).toBe(200);
    return body;
  };
  return {
    node: server.node,
    post,
    ok,
    now: () => ledger.core.store.read(({ version }) => version),
    async entity(address: string, opt_ins: object = {}, rest: object = {}): Promise<Json> {
      return (await ok("/state/entity/details", { addresses: [address], opt_ins, ...rest })).items[0];
    },
    /** Follows the cursors, at the first page's version, and gives the items of each page. */
    async pages(path: string, request: object, between: () => void = () => {}): Promise<Json[][]> {
      const all = [await ok(path, request)];
      const at_ledger_state = all[0].ledger_state && { state_version: all[0].ledger_state.state_version };
      const collection = (answer: Json) => answer.non_fungible_ids ?? answer;
      for (let cursor; (cursor = collection(all.at(-1)).next_cursor);) {
        between();
        all.push(await ok(path, { ...request, at_ledger_state, cursor }));
      }
      return all.map((answer) => collection(answer).items);
    },
  };
}

export const pinned = (state_version: number) => ({ at_ledger_state: { state_version } });

/** Puts some of alice's resource into a bucket of the same name. */
export const take = (resource: string, amount: number) =>
  `${on("alice", `"withdraw" ${at(resource)} Decimal("${amount}")`)}
   TAKE_ALL_FROM_WORKTOP ${at(resource)} Bucket("${resource}");`;

export const setMetadata = (entity: string, key: string, type: string, value: string) =>
  `SET_METADATA ${at(entity)} "${key}" Enum<Metadata::${type}>(${value});`;
