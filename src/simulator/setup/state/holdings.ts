import { tupleValue, type Value } from "../../../sbor/value.js";
import { DECIMAL, isValidAmount } from "../../../values/decimal.js";
import { entityFacts, isFungibleResource, type NodeId } from "../../../values/entity.js";
import { idTypeOf, type LocalId, parseLocalId } from "../../../values/nonFungibleId.js";
import { excerpt, plural } from "../../../values/text.js";
import type { Quantity } from "../builtInComponents.js";
import { holderFor } from "../scratch/invent.js";
import type { Balances, ResourceEntry, StartingState } from "./format.js";
import type { Names } from "./names.js";
import { choices, type Path, refuse } from "./validate.js";
import { readDecimal, readField } from "./values.js";

export interface Holding {
  readonly path: Path;
  readonly account: NodeId;
  readonly resource: NodeId;
  /** An amount, or the data of each id. */
  readonly content: bigint | ReadonlyMap<LocalId, Value>;
}

export function quantityOf({ content }: Holding): Quantity {
  return typeof content === "bigint" ? content : new Set(content.keys());
}

/** Each list of balances, with its account. A component is filled later, out of an account of its own. */
function balanceLists(state: StartingState, names: Names): (readonly [Path, NodeId, Balances | undefined])[] {
  const { accounts = {}, pools = {}, lockers = {}, accessControllers = {} } = state;
  const holderOf = (name: string): NodeId => holderFor(names.nodeOf(name));
  return [
    ...Object.entries(accounts).map(
      ([name, { balances }]) => [["accounts", name, "balances"], names.nodeOf(name), balances] as const,
    ),
    ...Object.entries(pools).map(
      ([name, { reserves }]) => [["pools", name, "reserves"], holderOf(name), reserves] as const,
    ),
    ...Object.entries(lockers).flatMap(([name, { claims = {} }]) =>
      Object.entries(claims).map(
        ([claimant, held]) => [["lockers", name, "claims", claimant], holderOf(name), held] as const,
      ),
    ),
    ...Object.entries(accessControllers).map(
      ([name, { holds }]) => [["accessControllers", name, "holds"], holderOf(name), holds] as const,
    ),
  ];
}

/** Reads every balance, and checks it against its resource. */
export function readHoldings(state: StartingState, names: Names): Holding[] {
  const { resources = {}, validators = {} } = state;
  const idsByResource = new Map(
    Object.entries(resources).map(([name, entry]) => [name, new ResourceIds(name, entry)]),
  );
  const holdings = balanceLists(state, names).flatMap(([list, account, balances = {}]) =>
    Object.entries(balances).map(([name, balance]): Holding => {
      const path = [...list, name];
      const resource = names.nodeOf(name);
      if (Object.values(validators).some(({ claimNft }) => claimNft === name))
        refuse(path, "only its validator can make a claim NFT", 'List it under the validator\'s "claims".');
      if (entityFacts(resource)?.class !== "resource")
        refuse(
          path,
          'there is no such resource under "resources"',
          choices(name, ["xrd", ...idsByResource.keys()]),
        );
      const resourceIds = idsByResource.get(name);
      const isList = typeof balance === "object";
      if (resourceIds && !isFungibleResource(resource)) {
        if (!isList) refuse(path, `${name} is non-fungible`, 'List its ids, such as ["#1#"].');
        return {
          path,
          account,
          resource,
          content: new Map(balance.map((id, n) => resourceIds.hold(id, [...path, n]))),
        };
      }
      if (isList) refuse(path, `${name} is fungible`, 'Give an amount, or set its "type" to "non-fungible".');
      return { path, account, resource, content: readAmount(balance, resourceIds?.entry.divisibility, path) };
    }),
  );
  for (const resourceIds of idsByResource.values()) resourceIds.checkAllHeld();
  return holdings;
}

export function readAmount(
  written: string | number,
  divisibility: number = DECIMAL.places,
  path: Path,
): bigint {
  const amount = readDecimal(written, path);
  if (amount < 0n) refuse(path, "a balance cannot be negative");
  if (isValidAmount(amount, divisibility)) return amount;
  return refuse(path, `the resource has only ${plural(divisibility, "decimal place")}`, "Round the amount.");
}

function readId(text: string, path: Path): LocalId {
  const { value, problem } = parseLocalId(text);
  return value ?? refuse(path, `${excerpt(text)} is not a non-fungible id: ${problem}`);
}

/** The ids of one resource. */
class ResourceIds {
  private readonly path: Path;
  private readonly data = new Map<LocalId, Value>();
  private readonly held = new Set<LocalId>();
  private readonly fields: readonly string[];

  constructor(
    name: string,
    readonly entry: ResourceEntry,
  ) {
    this.path = ["resources", name, "data"];
    this.fields = Object.keys(entry.fields ?? {});
    for (const [text, written] of Object.entries(entry.data ?? {})) {
      const path = [...this.path, text];
      const stray = Object.keys(written).find((field) => !this.fields.includes(field));
      if (stray)
        refuse([...path, stray], 'there is no such field under "fields"', choices(stray, this.fields));
      const values = Object.entries(entry.fields ?? {}).map(([field, type]) => {
        const value = Object.hasOwn(written, field) ? written[field] : undefined;
        return readField(type, value ?? refuse(path, `the field ${field} is missing`), [...path, field]);
      });
      this.data.set(readId(text, path), tupleValue(values));
    }
  }

  hold(text: string, path: Path): [LocalId, Value] {
    const id = readId(text, path);
    const [first = id] = this.held;
    const type = this.entry.idType ?? idTypeOf(first);
    if (idTypeOf(id) !== type) refuse(path, `${id} is not of the resource's id type, ${type}`);
    if (type === "RUID")
      refuse(path, "only the ledger can choose a RUID", "Mint it in a manifest, or use another id type.");
    if (this.held.has(id)) refuse(path, `${id} is held twice`, "Remove one.");
    this.held.add(id);
    const data = this.data.get(id) ?? (this.fields.length === 0 ? tupleValue([]) : undefined);
    return [id, data ?? refuse(this.path, `${id} has no data`, "Give a value for each of its fields.")];
  }

  checkAllHeld(): void {
    for (const id of this.data.keys())
      if (!this.held.has(id)) refuse([...this.path, id], "no account holds this id", "Add it to a balance.");
  }
}
