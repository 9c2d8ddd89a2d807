import { hasErrors } from "../syntax/diagnostic.js";
import type { Explanation, Party } from "./explanation.js";
import { Words } from "./words.js";

const SHAPES: Readonly<Record<Party["kind"], readonly [open: string, close: string]>> = {
  account: ["([", "])"],
  component: ["[[", "]]"],
  vault: ["[(", ")]"],
  bucket: ["(", ")"],
  child: ["[/", "/]"],
  parent: ["[/", "/]"],
  worktop: ["{{", "}}"],
  mint: ["((", "))"],
  burn: ["((", "))"],
};

// Matches what must be escaped. Mermaid also reads a label as Markdown and HTML, and "direction" starts a
// statement anywhere.
const ACTIVE = /[^A-Za-z0-9 ,._…]|(?<![a-z0-9])_|_(?![a-z0-9])|\.(?!\d)|(?<=direction) /gu;

/**
 * Draws a flowchart with an arrow for each movement, dotted if its amount is not exact. There is no final
 * line break.
 */
export function toMermaid({ controls, steps, signers, diagnostics, network }: Explanation): string {
  const words = new Words(network);
  const signing = new Set(signers.map(({ account }) => account));
  const nodes = new Map<string, { readonly id: string; readonly line: string }>();
  const nodeOf = (party: Party): string => {
    const key = `${party.kind} ${party.name}`;
    const known = nodes.get(key);
    if (known) return known.id;
    const id = `n${nodes.size}`;
    const [open, close] = SHAPES[party.kind];
    const signs = party.kind === "account" && signing.has(party.name ?? "");
    nodes.set(key, {
      id,
      line: `${id}${open}"${asText(words.party(party))}${signs ? "<br>signs" : ""}"${close}`,
    });
    return id;
  };
  const arrows = steps.flatMap(({ line, movements }) =>
    movements.map(({ from, to, resources }) => {
      const arrow = resources.every(({ bound }) => bound === "exact") ? "-->" : "-.->";
      return `${nodeOf(from)} ${arrow}|"line ${line}: ${asText(words.portions(resources))}"| ${nodeOf(to)}`;
    }),
  );
  const lines = [
    ...(hasErrors(diagnostics) ? ['failure>"This transaction cannot succeed"]'] : []),
    ...controls.map(({ line, message }, index) => `control${index}>"line ${line}: ${asText(message)}"]`),
    ...(arrows.length === 0 ? ['still>"No resources are seen to move"]'] : []),
    ...Array.from(nodes.values(), ({ line }) => line),
    ...arrows,
  ];
  return ["flowchart LR", ...lines.map((line) => `  ${line}`)].join("\n");
}

function asText(text: string): string {
  return text.replace(ACTIVE, (char) => `#${char.codePointAt(0)};`);
}
