import type { Network } from "../../../values/network.js";
import { listed } from "../../../values/text.js";
import type { Diagnostic, Span } from "../../syntax/diagnostic.js";
import type { SyntaxTree } from "../../syntax/tree.js";
import type { InstructionNode, Manifest, ReadableNode } from "../ast.js";
import { HEADERS, type InstructionFacts, INSTRUCTIONS } from "../instructions.js";
import { MANIFEST_KINDS, type ManifestKind } from "../program.js";
import { Context } from "./context.js";
import { FORMS, lowerInstruction } from "./instruction.js";
import { foreignAddresses, inferNetwork } from "./network.js";

export interface Lowering {
  readonly lowered: Pick<Manifest, "kind" | "network" | "instructions" | "names" | "mostAddresses">;
  readonly diagnostics: readonly Diagnostic[];
}

const V2_KINDS: readonly ManifestKind[] = ["V2", "SubintentV2"];

/**
 * Turns the syntax tree into the typed AST, by the rules of `radix-transactions/manifest/generator.rs`. What
 * becomes of a name after it is made is left to `followLifetimes`.
 */
export function lower(tree: SyntaxTree, givenKind?: ManifestKind, givenNetwork?: Network): Lowering {
  const context = new Context(tree.text);
  const instructions = tree.instructions.map((instruction) => lowerInstruction(context, instruction));
  const kind = givenKind ?? inferKind(tree);
  const network = givenNetwork ?? inferNetwork(context.networks);
  checkPlaces(context, instructions, kind);
  checkChildren(context, instructions);
  // An alias may stand for an address that is not written.
  const mostAddresses = context.networks.length + instructions.length;
  return {
    lowered: { kind, network, instructions, names: context.scope.names, mostAddresses },
    diagnostics: context.diagnostics.concat(foreignAddresses(context.networks, network)),
  };
}

const KINDS_WITH: ReadonlyMap<string, readonly ManifestKind[]> = new Map([
  ["USE_PREALLOCATED_ADDRESS", ["SystemV1"]],
  ["USE_CHILD", V2_KINDS],
  ...Object.entries<InstructionFacts>(INSTRUCTIONS)
    .filter(([, { onlyV2 }]) => onlyV2)
    .map(([name]) => [name, V2_KINDS] as const),
]);

function kindsWith(name: ReadableNode["kind"]): readonly ManifestKind[] {
  return KINDS_WITH.get(name) ?? MANIFEST_KINDS;
}

/** Returns the first kind that has every instruction, damaged ones included. */
function inferKind({ instructions }: SyntaxTree): ManifestKind {
  let kind: ManifestKind = "V1";
  for (const { name } of instructions) {
    const instruction = FORMS.get(name.text)?.kind;
    if (instruction === "YIELD_TO_PARENT" || instruction === "VERIFY_PARENT") return "SubintentV2";
    if (instruction && kind === "V1") kind = kindsWith(instruction)[0] ?? kind;
  }
  return kind;
}

function checkPlaces(context: Context, instructions: readonly InstructionNode[], kind: ManifestKind): void {
  let firstOrdinary: Span | undefined;
  for (const instruction of instructions) {
    if (instruction.kind === "UNREADABLE") continue;
    const { nameSpan, alias } = instruction;
    const kinds = kindsWith(instruction.kind);
    const isHeader = instruction.kind in HEADERS;
    if (!kinds.includes(kind)) {
      const message = `A ${kind} manifest cannot have ${alias ?? instruction.kind}`;
      context.report("unsupported-instruction", nameSpan, message, {
        hint: `It needs the kind ${listed(kinds, "or")}.`,
      });
    } else if (isHeader && firstOrdinary) {
      const labels = [{ span: firstOrdinary, message: "move it above this one" }];
      context.report(
        "misplaced-header",
        nameSpan,
        `${instruction.kind} must come before all other instructions`,
        { labels },
      );
    }
    if (!isHeader) firstOrdinary ??= nameSpan;
  }
}

function checkChildren(context: Context, instructions: readonly InstructionNode[]): void {
  let seen: Map<string, Span> | undefined;
  for (const instruction of instructions) {
    if (instruction.kind !== "USE_CHILD" || instruction.subintent.kind !== "Intent") continue;
    const { value, span } = instruction.subintent;
    const first = (seen ??= new Map()).get(value);
    if (!first) seen.set(value, span);
    else {
      const labels = [{ span: first, message: "it is first named here" }];
      context.report("duplicate-child", instruction.span, "This subintent is already a child", { labels });
    }
  }
}
