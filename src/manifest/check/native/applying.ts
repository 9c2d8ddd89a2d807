import { type Declarations, withDeclarations, withValues } from "../../language/project.js";
import { readManifest, type ReadOptions, type ReadResult } from "../../language/read.js";
import type { ParseResult } from "../../syntax/tree.js";
import { entitiesOf } from "./entities.js";
import type { CodeFacts, KnownCode } from "./knownCode.js";
import { PublishedCalls } from "./published.js";

/** Bundles the facts with the functions that a check needs to apply them. */
export function applying(facts: CodeFacts): KnownCode {
  return {
    ...facts,
    read: (text, options = {}, parsed) => read(facts, text, options, parsed),
    judgeOf: (manifest) => new PublishedCalls(manifest, facts, entitiesOf(manifest, facts)),
  };
}

function read(facts: CodeFacts, text: string, options: ReadOptions, parsed?: ParseResult): ReadResult {
  if (!facts.declarations) return readManifest(text, options, parsed);
  const values = new Map<string, string>();
  const variables = (name: string): string | undefined => {
    const value = options.variables?.(name);
    if (value !== undefined) values.set(name, value);
    return value;
  };
  const result = readManifest(text, { ...options, variables }, parsed);
  const declarations = notOnLedger(withValues(facts.declarations, values), facts);
  return { ...result, manifest: withDeclarations(result.manifest, declarations) };
}

/** A ledger knows better than the settings what is at an address. */
function notOnLedger({ packages, components }: Declarations, facts: CodeFacts): Declarations {
  const isName = (key: string): boolean => key.startsWith("$");
  return {
    packages: new Map([...packages].filter(([key]) => isName(key) || !facts.packageAt?.(key))),
    components: new Map([...components].filter(([key]) => isName(key) || !facts.blueprintAt?.(key))),
  };
}
