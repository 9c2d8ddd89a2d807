import type { Manifest } from "../../language/ast.js";
import { type Callee, calleesOf } from "../../language/native/catalog.js";
import { withArticle } from "../../values/text.js";
import type { Finding } from "../rule.js";
import { checkArguments } from "./arguments.js";
import { entitiesOf } from "./entities.js";
import { unknownName } from "./names.js";

interface CallFindings {
  readonly names: Finding[];
  readonly arguments: Finding[];
  /** Of either kind, where the call may yet succeed. */
  readonly doubts: Finding[];
}

const known = new WeakMap<Manifest, CallFindings>();

/** What is wrong with a manifest's calls to built-ins. Several rules share it, so it is worked out once. */
export function checkCalls(manifest: Manifest): CallFindings {
  const findings = known.get(manifest) ?? findProblems(manifest);
  known.set(manifest, findings);
  return findings;
}

function findProblems(manifest: Manifest): CallFindings {
  const findings: CallFindings = { names: [], arguments: [], doubts: [] };
  const entities = entitiesOf(manifest);
  for (const callee of calleesOf(manifest).values()) {
    const { instruction, name, callable, certain } = callee;
    const parameters = callable?.input.type;
    const title = `\`${instruction.alias ?? name.value}\``;
    const problems: ReturnType<typeof checkArguments> =
      parameters?.kind === "Tuple"
        ? checkArguments({ instruction, title, nameSpan: name.span, parameters }, entities)
        : [unknownName(callee)];
    for (const { doubtful, ...finding } of problems) {
      if (!certain) findings.doubts.push(hedged(finding, callee));
      else findings[doubtful ? "doubts" : callable ? "arguments" : "names"].push(finding);
    }
  }
  return findings;
}

/** Says what was assumed, and so offers no fix. */
function hedged({ span, message, hint, labels }: Finding, { blueprint }: Callee): Finding {
  const assumed = `This holds if the placeholder is ${withArticle(blueprint.id.name)}, as it seems to be.`;
  return { span, message, labels, hint: hint ? `${hint} ${assumed}` : assumed };
}
