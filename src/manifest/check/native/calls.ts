import { parametersOf } from "../../../native/signature.js";
import { withArticle } from "../../../values/text.js";
import type { Manifest } from "../../language/ast.js";
import { type Callee, calleesOf } from "../../language/callees.js";
import type { Entities } from "../../language/mismatches.js";
import { declaredTargetsOf } from "../../language/project.js";
import type { Finding, Subject } from "../rule.js";
import { checkArguments } from "./arguments.js";
import { entitiesOf } from "./entities.js";
import { refusedLiterals } from "./literals.js";
import { unknownBlueprintIn, unknownName } from "./names.js";
import { hedged, type Verdict } from "./verdict.js";

/** `doubts` holds the findings of any kind about calls that may still succeed. */
type CallFindings = Readonly<Record<Verdict["about"] | "doubts", Finding[]>>;

const known = new WeakMap<Manifest, CallFindings>();

/** Finds what is wrong with a manifest's calls. Several rules share the result, so it is cached. */
export function checkCalls(subject: Subject): CallFindings {
  const findings = known.get(subject.manifest) ?? findProblems(subject);
  known.set(subject.manifest, findings);
  return findings;
}

function findProblems({ manifest, code }: Subject): CallFindings {
  const findings: CallFindings = { blueprints: [], names: [], arguments: [], doubts: [] };
  const entities = entitiesOf(manifest, code);
  const published = code?.judgeOf(manifest);
  const callees = calleesOf(manifest);
  for (const instruction of manifest.instructions) {
    const missing = unknownBlueprintIn(instruction, declaredTargetsOf(manifest).get(instruction)?.package);
    if (missing) findings.blueprints.push(missing);
    if (!("method" in instruction || "function" in instruction)) continue;
    const callee = callees.get(instruction);
    const builtIn = callee && judgeBuiltIn(callee, entities);
    // A placeholder that looks like a built-in may also be published code, so the call need only fit one of
    // them.
    const isSettled = callee?.certain || builtIn?.problems.length === 0;
    const verdict = isSettled ? builtIn : (published?.judge(instruction) ?? builtIn);
    if (!verdict) continue;
    for (const { doubtful, ...finding } of verdict.problems)
      findings[doubtful ? "doubts" : verdict.about].push(finding);
  }
  return findings;
}

function judgeBuiltIn(callee: Callee, entities: Entities): Verdict {
  const { instruction, blueprint, name, callable, certain } = callee;
  const parameters = parametersOf(callable);
  const title = `\`${instruction.alias ?? name.value}\``;
  const mismatches = callable
    ? checkArguments({ instruction, title, nameSpan: name.span, parameters }, entities)
    : [unknownName(callee)];
  const problems = mismatches.length > 0 ? mismatches : refusedLiterals(callee);
  const verdict: Verdict = { about: callable ? "arguments" : "names", problems };
  if (certain) return verdict;
  return hedged(
    verdict,
    `This holds if the placeholder is ${withArticle(blueprint.id.name)}, as it seems to be.`,
  );
}
