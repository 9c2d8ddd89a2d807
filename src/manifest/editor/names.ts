import { FORMS } from "../language/lower/instruction.js";
import { OPERAND_FORMS } from "../language/lower/operand.js";
import { NAME_KINDS, perNameKind } from "../language/names.js";
import type { NameKind } from "../language/program.js";
import { ALL_RESOURCES } from "../migrate/accounts/methods.js";
import { DECLARES, FIRST_NUMBER } from "../migrate/handles.js";
import { allItems, isString, type Item, type Statement } from "./looseParser.js";

/** A bucket, proof, reservation, named address or child intent. */
export interface Name {
  readonly kind: NameKind;
  readonly text: string;
  /** It is absent if the name is used but never defined. */
  readonly definition?: { readonly item: Item; readonly statement: Statement };
  /** The strings and numbers that stand for it, with its definition. */
  readonly mentions: Item[];
  /** Where it is used up, if it is. */
  end?: number;
}

const KINDS: ReadonlyMap<string, NameKind> = new Map([...Object.entries(NAME_KINDS), ["BucketRef", "proof"]]);

const SWEEPS: ReadonlyMap<string, NameKind> = new Map([
  ["DROP_ALL_PROOFS", "proof"],
  ["DROP_NAMED_PROOFS", "proof"],
  [ALL_RESOURCES, "bucket"],
]);

/** What a constructor such as `Bucket` names, in any dialect. */
export function kindNamedBy(constructor: string): NameKind | undefined {
  return KINDS.get(constructor);
}

/** This goes by kinds, since positions differ between dialects and shift while the user types. */
export function isDefinition({ name, operands }: Statement, item: Item): boolean {
  const kind = kindNamedBy(item.text);
  if (name.text.startsWith("CLONE_") && item === operands[0]) return false;
  const slots = FORMS.get(name.text)?.slots.map(([, type]) => OPERAND_FORMS[type]);
  const makesOne = slots
    ? slots.some(({ defines, type }) => defines && type === item.text)
    : DECLARES.test(name.text) && kind === (name.text.startsWith("TAKE_") ? "bucket" : "proof");
  // The search comes last, since a call may have thousands of operands.
  return makesOne && operands.includes(item);
}

function onlyBorrows({ name }: Statement): boolean {
  const slots = FORMS.get(name.text)?.slots;
  return slots ? slots.some(([, type]) => type.startsWith("borrowed")) : DECLARES.test(name.text);
}

/** `sharesCounter` says that buckets and proofs are numbered together, as they were before 0.10. */
export function findNames(statements: readonly Statement[], sharesCounter: boolean): Name[] {
  const latest = perNameKind(() => new Map<string, Name>());
  const numbered = perNameKind<Name[]>(() => []);
  const unswept = perNameKind<Name[]>(() => []);
  if (sharesCounter) numbered.proof = numbered.bucket;
  const names: Name[] = [];

  const add = (name: Name): Name => {
    names.push(name);
    latest[name.kind].set(name.text, name);
    if (name.definition) for (const list of [numbered, unswept]) list[name.kind].push(name);
    return name;
  };
  const resolve = (kind: NameKind, id: Item): Name | undefined => {
    if (isString(id)) return latest[kind].get(id.text) ?? add({ kind, text: id.text, mentions: [] });
    const number = Number(/^(\d+)u32$/.exec(id.text)?.[1]);
    const name = numbered[kind][sharesCounter && number >= FIRST_NUMBER ? number - FIRST_NUMBER : number];
    return name?.kind === kind ? name : undefined;
  };

  for (const statement of statements) {
    for (const item of allItems(statement.operands)) {
      const [kind, id] = [kindNamedBy(item.text), item.values?.items[0]];
      if (!kind || !id) continue;
      if (isString(id) && isDefinition(statement, item)) {
        add({ kind, text: id.text, definition: { item: id, statement }, mentions: [id] });
        continue;
      }
      const name = resolve(kind, id);
      name?.mentions.push(id);
      if (name && kind !== "address" && kind !== "intent" && !onlyBorrows(statement))
        name.end ??= id.head.end;
    }
    const swept = SWEEPS.get(statement.name.text);
    if (swept) for (const name of unswept[swept].splice(0)) name.end ??= statement.span.end;
  }
  return names;
}

/** Whether an earlier instruction made the name, and nothing used it up before the offset. */
export function isLive({ definition, end = Infinity }: Name, statement: Statement, offset: number): boolean {
  return definition !== undefined && definition.statement.span.start < statement.span.start && offset <= end;
}
