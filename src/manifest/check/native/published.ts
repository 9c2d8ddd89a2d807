import type { BlueprintId } from "../../../native/signature.js";
import type { Type } from "../../../sbor/type.js";
import { fullTypeText } from "../../../sbor/typeText.js";
import type { NodeId } from "../../../values/entity.js";
import { listed } from "../../../values/text.js";
import { ALWAYS_VISIBLE } from "../../../values/wellKnownSet.js";
import type { Manifest, ValueNode } from "../../language/ast.js";
import { type Allocations, allocationsOf, type CallNode, canCall } from "../../language/callees.js";
import type { Entities } from "../../language/mismatches.js";
import { declaredTargetsOf, mayBeDeclared } from "../../language/project.js";
import { didYouMean } from "../../language/suggest.js";
import type { Span } from "../../syntax/diagnostic.js";
import type { Finding } from "../rule.js";
import { checkArguments } from "./arguments.js";
import type { CallJudge, CodeFacts, KnownBlueprint } from "./knownCode.js";
import { IS_A_FUNCTION, IS_A_METHOD, noSuch } from "./names.js";
import { hedged, type Verdict } from "./verdict.js";

type Candidate = readonly [name: string, blueprint: KnownBlueprint];

interface Name {
  readonly value: string;
  readonly span: Span;
}

/** Judges calls by the schemas of published blueprints. */
export class PublishedCalls implements CallJudge {
  private readonly allocations: Allocations;
  private readonly declared: ReturnType<typeof declaredTargetsOf>;

  constructor(
    manifest: Manifest,
    private readonly code: CodeFacts,
    private readonly entities: Entities,
  ) {
    this.allocations = allocationsOf(manifest);
    this.declared = declaredTargetsOf(manifest);
  }

  judge(call: CallNode): Verdict | undefined {
    if (this.declared.has(call)) {
      const name = "method" in call ? call.method : call.function;
      return name.kind === "String" ? this.against(this.candidates(call), call, name) : undefined;
    }
    if (call.kind === "CALL_FUNCTION") {
      const { package: home, blueprint, function: name } = call;
      if (blueprint.kind !== "String" || name.kind !== "String") return undefined;
      const address = home.kind === "Address" ? home.value : undefined;
      const missing = address && this.missingBlueprint(address, blueprint);
      if (missing) return { about: "blueprints", problems: [missing] };
      return this.against(this.named(address, blueprint.value), call, name);
    }
    if (call.kind !== "CALL_METHOD" || call.method.kind !== "String") return undefined;
    const { address, method } = call;
    if (address.kind === "Address" && !mayBeDeclared(address.value, "components")) return undefined;
    const id = this.blueprintOf(address);
    return id ? this.against(this.named(id.package, id.name), call, method) : this.guess(call, method);
  }

  outputs(call: CallNode): (Type | number)[] {
    const name = "method" in call ? call.method : call.function;
    if (name.kind !== "String") return [];
    return this.candidates(call).flatMap(([, { calls }]) => calls.get(name.value)?.output ?? []);
  }

  private candidates(call: CallNode): Candidate[] {
    const target = this.declared.get(call);
    if (target) return target.blueprint ? [[target.blueprint.name, target.blueprint]] : [];
    if (call.kind === "CALL_FUNCTION") {
      const home = call.package.kind === "Address" ? call.package.value : undefined;
      return call.blueprint.kind === "String" ? this.named(home, call.blueprint.value) : [];
    }
    const id = this.blueprintOf(call.address);
    return id ? this.named(id.package, id.name) : this.unplaced;
  }

  private get unplaced(): Candidate[] {
    return this.code.unplaced.flatMap((blueprints) => [...blueprints]);
  }

  private blueprintOf(address: ValueNode): BlueprintId | undefined {
    if (address.kind === "Address") return this.code.blueprintAt?.(address.value);
    return address.kind === "NamedAddress" ? this.allocations.get(address.value) : undefined;
  }

  private missingBlueprint(address: NodeId, name: Name): Finding | undefined {
    const blueprints = ALWAYS_VISIBLE.has(address) ? undefined : this.code.packageAt?.(address);
    if (!blueprints || blueprints.has(name.value)) return undefined;
    return noSuch("This package", "blueprint", name, [...blueprints.keys()]);
  }

  private named(address: NodeId | undefined, name: string): Candidate[] {
    if (address && ALWAYS_VISIBLE.has(address)) return [];
    const placed = address && this.code.packageAt?.(address);
    return (placed ? [placed] : this.code.unplaced).flatMap((blueprints): Candidate[] => {
      const blueprint = blueprints.get(name);
      return blueprint ? [[name, blueprint]] : [];
    });
  }

  /** A call passes if it fits any candidate. If there are several, a problem is only doubtful. */
  private against(candidates: readonly Candidate[], call: CallNode, name: Name): Verdict | undefined {
    const verdicts = candidates.map((candidate) => this.verdict(candidate, call, name));
    const best = verdicts.find(({ problems }) => problems.length === 0) ?? verdicts[0];
    return best && verdicts.length > 1
      ? hedged(best, "Several of the given blueprints could be meant.")
      : best;
  }

  /** Guesses the component's blueprint from the method's name, so any problem is only doubtful. */
  private guess(call: CallNode, method: Name): Verdict | undefined {
    const candidates = this.unplaced.filter(([, blueprint]) =>
      callableNames(blueprint, call).includes(method.value),
    );
    if (candidates.length === 0) return this.misspelling(call, method);
    const verdict = this.against(candidates, call, method);
    const names = listed([...new Set(candidates.map(([name]) => name))], "or");
    return verdict && hedged(verdict, `This holds if the component's blueprint is ${names}.`);
  }

  private misspelling(call: CallNode, method: Name): Verdict | undefined {
    for (const [name, blueprint] of this.unplaced) {
      if (!didYouMean(method.value, callableNames(blueprint, call))) continue;
      const verdict = this.verdict([name, blueprint], call, method);
      return hedged(verdict, `This holds if the component's blueprint is ${name}.`);
    }
    return undefined;
  }

  private verdict([owner, blueprint]: Candidate, instruction: CallNode, name: Name): Verdict {
    const found = blueprint.calls.get(name.value);
    if (!found && blueprint.fallback && instruction.kind === "CALL_METHOD")
      return { about: "names", problems: [] };
    if (!found || !canCall(instruction, found)) {
      const isFunction = instruction.kind === "CALL_FUNCTION";
      const finding = noSuch(
        owner,
        isFunction ? "function" : "method",
        name,
        callableNames(blueprint, instruction),
      );
      const hint = isFunction ? IS_A_METHOD : IS_A_FUNCTION;
      return { about: "names", problems: [found ? { ...finding, hint } : finding] };
    }
    const { input: parameters } = found;
    if (typeof parameters === "number" || parameters.kind !== "Tuple")
      return { about: "arguments", problems: [] };
    const call = {
      instruction,
      title: `\`${name.value}\``,
      nameSpan: name.span,
      parameters,
      fullType: fullTypeText,
    };
    return { about: "arguments", problems: checkArguments(call, this.entities) };
  }
}

function callableNames({ calls }: KnownBlueprint, instruction: CallNode): string[] {
  return [...calls].flatMap(([name, call]) => (canCall(instruction, call) ? name : []));
}
