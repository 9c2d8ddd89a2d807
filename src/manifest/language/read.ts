import type { Network } from "../../values/network.js";
import { listed } from "../../values/text.js";
import type { Diagnostic } from "../syntax/diagnostic.js";
import { hasErrors } from "../syntax/diagnostic.js";
import { parse } from "../syntax/parse.js";
import type { ParseResult, SyntaxTree } from "../syntax/tree.js";
import type { Manifest, VariableUse } from "./ast.js";
import { bind, type Variables } from "./bind.js";
import { languageError, merged } from "./codes.js";
import { followLifetimes } from "./lifetimes.js";
import { lower } from "./lower/manifest.js";
import type { ManifestKind } from "./program.js";

export interface ReadOptions {
  /** By default it is inferred from the instructions. */
  readonly kind?: ManifestKind;
  /** By default it is inferred from the addresses. If there are none, it is the simulator. */
  readonly network?: Network;
  readonly variables?: Variables;
}

export interface ReadResult {
  /** The manifest as written, with its placeholders. */
  readonly tree: SyntaxTree;
  readonly manifest: Manifest;
  /** What the reference compiler refuses, sorted by position. An unbound placeholder is no error yet. */
  readonly diagnostics: readonly Diagnostic[];
}

/** A caller that has parsed the text can pass the result. */
export function readManifest(
  text: string,
  options: ReadOptions = {},
  parsed: ParseResult = parse(text),
): ReadResult {
  const binding = bind(parsed.tree, options.variables ?? (() => undefined));
  const { lowered, diagnostics: mistakes } = lower(binding.tree, options.kind, options.network);
  const lifetimes = followLifetimes(lowered);
  const found = merged(mistakes, lifetimes.compiler.diagnostics);
  const blamed = blameVariables(found, binding.bound);
  const diagnostics = merged(parsed.diagnostics, binding.diagnostics, blamed);
  if (lowered.instructions.length === 0 && diagnostics.length === 0) {
    diagnostics.push(
      languageError("empty-manifest", { start: 0, end: 0 }, "The manifest has no instructions"),
    );
  }
  const { kind, network, instructions, names, mostAddresses } = lowered;
  const manifest = {
    kind,
    network,
    instructions,
    names,
    lifetimes: lifetimes.network,
    mostAddresses,
    unbound: binding.unbound,
    hasErrors: hasErrors(diagnostics),
    hasBadVariable: hasErrors([...binding.diagnostics, ...blamed.filter((each, at) => each !== found[at])]),
  };
  return { tree: parsed.tree, manifest, diagnostics };
}

/** The source shows only `${name}`, so an error about what took its place says where that came from. */
function blameVariables(diagnostics: Diagnostic[], bound: readonly VariableUse[]): Diagnostic[] {
  if (diagnostics.length === 0) return diagnostics;
  const namesAt = new Map<number, Set<string>>();
  for (const { name, span } of bound)
    namesAt.set(span.start, (namesAt.get(span.start) ?? new Set<string>()).add(name));
  return diagnostics.map((diagnostic) => {
    const names = [...(namesAt.get(diagnostic.span.start) ?? [])];
    if (names.length === 0) return diagnostic;
    const source = `the variable${names.length > 1 ? "s" : ""} ${listed(names)}`;
    return { ...diagnostic, message: `${diagnostic.message} It comes from ${source}.` };
  });
}
