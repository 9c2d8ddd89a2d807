import { BY_ENTITY_TYPE, interfaceAt, MODULE_CALLS } from "../../native/catalog.js";
import type { BlueprintInterface, Callable } from "../../native/signature.js";
import { refuseData } from "../../sbor/data/plain.js";
import type { Type } from "../../sbor/type.js";
import type { Value } from "../../sbor/value.js";
import { globalAddress, internalAddress } from "../../sbor/wellKnownTypes.js";
import { withArticle } from "../../values/text.js";
import { valueText } from "../compile/text/value.js";
import { type Alias, ALIASES } from "../language/aliases.js";
import { type InstructionName, OPERANDS } from "../language/instructions.js";
import type { Draft } from "./draft.js";

interface NativeCall {
  readonly blueprint: BlueprintInterface;
  readonly call: Callable;
  readonly address?: unknown;
  readonly args: unknown;
}

type Head = Readonly<Record<string, Value>>;

export function isReachable({ receiver, blueprint }: Callable, hasAddress: boolean): boolean {
  if (!hasAddress) return receiver === "none";
  return blueprint.name.endsWith("Vault") ? receiver === "direct" : receiver !== "none";
}

export function addNativeCall(draft: Draft, native: NativeCall): void {
  draft.append(() => nativeWords(draft, native));
}

/** Writes the instruction's name, or its alias if it has one, and then its operands. */
function nativeWords(draft: Draft, native: NativeCall): string[] {
  const { blueprint, call, args } = native;
  const path = `${blueprint.id.name}.${call.name}`;
  const kind = instructionFor(native);
  const head = headOf(draft, native, path);
  const [name = kind, alias] =
    Object.entries<Alias>(ALIASES).find(
      ([, known]) => known.kind === kind && isAlias(known, head, blueprint),
    ) ?? [];
  const operands = OPERANDS[kind].flatMap(([key]) => {
    const value = head[key];
    return value && !alias?.fixed[key] ? [valueText(value, undefined, draft)] : [];
  });
  return [name, ...operands, ...draft.fields(args, call.input.type as Type & { kind: "Tuple" }, path)];
}

function instructionFor({ blueprint, call }: NativeCall): InstructionName {
  if (call.receiver === "none") return "CALL_FUNCTION";
  if (call.receiver === "direct") return "CALL_DIRECT_VAULT_METHOD";
  const modules = Object.keys(MODULE_CALLS) as (keyof typeof MODULE_CALLS)[];
  return modules.find((kind) => MODULE_CALLS[kind] === blueprint) ?? "CALL_METHOD";
}

/** The operands that come before the arguments. */
function headOf(draft: Draft, { blueprint, call, address }: NativeCall, path: string): Head {
  const { id, module } = blueprint;
  const name: Value = { kind: "String", value: call.name };
  if (call.receiver === "none")
    return {
      package: { kind: "Address", value: id.package },
      blueprint: { kind: "String", value: id.name },
      function: name,
    };
  const place = `The address for ${path}`;
  const value = draft.value(
    address,
    (call.receiver === "direct" ? internalAddress : globalAddress).type,
    place,
  );
  const isKnown = value.kind === "Address" && !draft.placeholders.has(value);
  if (isKnown && module === "Main" && interfaceAt(value.value) !== blueprint)
    refuseData(place, address, `expected that of ${withArticle(id.name)}`);
  return { address: value, method: name };
}

function isAlias({ fixed, target }: Alias, head: Head, blueprint: BlueprintInterface): boolean {
  if (target && BY_ENTITY_TYPE[target] !== blueprint) return false;
  return Object.entries(fixed).every(([key, wanted]) => {
    const found = head[key];
    return found && "value" in found && "value" in wanted && found.value === wanted.value;
  });
}
