import { bind } from "../../manifest/language/bind.js";
import { didYouMean } from "../../manifest/language/suggest.js";
import { parse } from "../../manifest/syntax/parse.js";
import { excerpt, printable } from "../../values/text.js";
import { coloursFor, printLine } from "./output.js";
import { lookUpsFor, readVarFlag, type VariableFlags } from "./variables.js";

/** Text that its author may have meant as a placeholder: `<NAME>`, `{NAME}`, `[NAME]` or `$NAME`. */
const LOOKALIKE = /[<{[]+ *([\w.-]+) *[>}\]]+|\$(\w+)/g;

/**
 * Warns of each `--var` that nothing asked for. Call it once a command has done its work on these texts. The
 * warnings go to standard error, so they never mix with JSON or a compiled manifest.
 */
export function warnOfUnusedVariables(flags: VariableFlags, texts: readonly string[]): void {
  const given = new Set((flags.var ?? []).map((flag) => readVarFlag(flag)[0]));
  const { asked } = lookUpsFor(flags);
  if ([...given].every((name) => asked.has(name))) return;
  // The command may not have reached every file, or every instruction.
  const placeholders = new Set([...asked, ...texts.flatMap(placeholdersIn)]);
  const free = [...placeholders].filter((name) => !given.has(name));
  const label = coloursFor(process.stderr).yellow("warning[unused-var]");
  for (const name of given) {
    if (placeholders.has(name)) continue;
    const message = `--var ${excerpt(name)} matches no placeholder. ${advice(name, free, texts) ?? ""}`;
    printLine(`${label}: ${printable(message.trim())}`, process.stderr);
  }
}

function placeholdersIn(text: string): string[] {
  const { tree } = parse(text);
  const inDamaged = tree.instructions
    .filter(({ damaged }) => damaged)
    .flatMap(({ span }) => [...text.slice(span.start, span.end).matchAll(/\$\{\s*([^\s}]+)/g)]);
  const { unbound } = bind(tree, () => undefined);
  return [...unbound.map(({ name }) => name), ...inDamaged.map(([, name = ""]) => name)];
}

function advice(name: string, placeholders: readonly string[], texts: readonly string[]): string | undefined {
  const bare = name.replace(/^\W+|\W+$/g, "");
  if (placeholders.includes(bare)) return `Give the name alone: --var ${bare}=VALUE.`;
  const lookalike = texts
    .flatMap((text) => [...text.matchAll(LOOKALIKE)])
    .find(
      ({ 1: bracketed, 2: dollared, index, input }) =>
        (bracketed ?? dollared) === bare && input[index - 1] !== "$",
    );
  if (lookalike)
    return `${excerpt(lookalike[0])} is plain text there; write \${${bare}} to make it a placeholder.`;
  const longer = placeholders.find((other) => other.toLowerCase().includes(bare.toLowerCase()));
  return (
    didYouMean(bare, placeholders) ?? (longer && bare.length > 2 ? `Did you mean ${longer}?` : undefined)
  );
}
