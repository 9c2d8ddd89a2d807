import { toHex } from "../../../src/values/bytes.js";
import { ONE } from "../../../src/values/decimal.js";
import { bytesId, type IdType, type LocalId, ruidId } from "../../../src/values/nonFungibleId.js";
import type { Draft } from "./draft.js";
import type { Random } from "./random.js";
import type { Holding, Resource } from "./world.js";

const MAX_DECIMAL: bigint = 2n ** 191n - 1n;

export function nothingOf(resource: Resource): Holding {
  return { resource, amount: 0n, ids: [] };
}

export function holdingOfIds(resource: Resource, ids: readonly LocalId[]): Holding {
  return { resource, amount: BigInt(ids.length) * ONE, ids };
}

/** A positive amount in whole units, of any order of magnitude. */
export function anyAmount(random: Random, unit: bigint): bigint {
  const digits = random.weighted(
    [8, () => random.between(20, 25)],
    [1, () => random.between(1, 19)],
    [1, () => random.between(26, 45)],
  );
  return random.upTo(10n ** BigInt(digits) / unit + 1n) * unit;
}

/** An amount that a holding can give, or at some risk one that is just out of its reach. */
export function amountFrom(draft: Draft, { resource, amount: all }: Holding): bigint {
  const { random } = draft;
  const { unit } = resource;
  // Which ids a part would be differs between the engines. Only the first call knows the whole for sure.
  if (resource.hasChosenIds)
    return draft.transaction.calls.length > 0 ? 0n : all + (draft.risks(0.3) ? unit : 0n);
  if (draft.risks(0.2))
    return random.weighted(
      [6, () => all + unit],
      [2, () => (unit > 1n ? random.pick([unit / 10n, unit + 1n, unit / 2n]) : all + 1n)],
      [2, () => 0n],
      [1, () => -unit],
      [1, () => random.pick([MAX_DECIMAL, -MAX_DECIMAL - 1n, 2n ** 32n * ONE])],
    );
  const most = (limit: bigint): bigint => (limit < all ? limit : all);
  return random.weighted(
    [10, () => most(random.upTo(all / unit / 3n + 1n) * unit)],
    [4, () => most(BigInt(random.between(1, 20)) * ONE)],
    [2, () => all],
    [1, () => most(unit)],
    [1, () => (all > unit ? all - unit : all)],
  );
}

export function newId(random: Random, type: IdType): LocalId {
  const number = random.between(0, 99_999);
  const ids: Record<IdType, () => LocalId> = {
    Integer: () => `#${random.chance(0.05) ? 2n ** 64n - BigInt(number + 1) : number}#`,
    String: () => `<${`id_${number}`.padEnd(random.chance(0.05) ? 64 : 0, "x")}>`,
    Bytes: () => bytesId(toHex(random.bytes(random.pick([2, 3, 8, 64])))),
    RUID: () => ruidId(toHex(random.bytes(32))),
  };
  return ids[type]();
}

/** An id that exists or did, if there is one. */
export function knownId({ random }: Draft, { ids, idType = "Integer" }: Resource): LocalId {
  return (random.chance(0.9) ? random.any(ids) : undefined) ?? newId(random, idType);
}

/** Some ids of a holding, and at some risk one that it lacks or one twice. */
export function idsFrom(draft: Draft, { resource, ids }: Holding): LocalId[] {
  const { random } = draft;
  const some = random.some(ids, random.chance(0.1) ? 20 : random.between(1, 3));
  if (!draft.risks(0.15)) return some;
  return random.chance(0.2) ? [] : [...some, knownId(draft, resource)];
}

/** Lowers a holding, and gives what was taken. By amount, the ids are a guess. */
export function takeFrom(held: Holding, wanted: bigint | readonly LocalId[]): Holding {
  const { resource } = held;
  const taken =
    typeof wanted === "bigint"
      ? { resource, amount: wanted, ids: held.ids.slice(0, Number(wanted / ONE)) }
      : holdingOfIds(resource, wanted);
  if (taken.amount > 0n) held.amount = taken.amount < held.amount ? held.amount - taken.amount : 0n;
  held.ids = held.ids.filter((id) => !taken.ids.includes(id));
  return taken;
}

/** A part of a holding that is the same in both engines, as an amount or as ids. */
export function partOf(draft: Draft, held: Holding): bigint | LocalId[] {
  return held.resource.idType ? idsFrom(draft, held) : amountFrom(draft, held);
}
