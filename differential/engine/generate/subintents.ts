import { accessRule } from "../../../src/sbor/wellKnownTypes.js";
import { ONE } from "../../../src/values/decimal.js";
import { actAs, canMeet, meet } from "./auth.js";
import { anyResource, bucketOf, depositLeftovers } from "./buckets.js";
import { constraintsValue } from "./constraints.js";
import { decimal, Draft, ENTIRE_WORKTOP, type Operand } from "./draft.js";
import { anyRule } from "./rules.js";
import { proofOf } from "./values.js";
import { PAYERS } from "./world.js";

/** Gives the child and its operand. */
export function adopt(parent: Draft): [Draft, string] {
  const { transaction } = parent;
  const [child, name] = [new Draft(transaction), `child${++transaction.intents}`];
  transaction.needsV2 = true;
  parent.children.set(name, child);
  return [child, `NamedIntent("${name}")`];
}

function verifyParent(parent: Draft, child: Draft): void {
  const rule = anyRule(parent);
  if (!canMeet(parent, rule) && !parent.risks(0.3)) return;
  // At some risk the child shows what only its parent can.
  meet(parent.risks(0.2) ? child : parent, rule);
  child.add("VERIFY_PARENT", accessRule.encode(rule));
}

function addTurn(
  parent: Draft,
  [child, name]: [Draft, string],
  addCalls: (draft: Draft) => void,
  depth: number,
): void {
  const { random } = parent;
  if (random.chance(0.4)) verifyParent(parent, child);
  const sent = random.chance(0.5) ? bucketOf(parent, anyResource(parent).node) : undefined;
  const args: Operand[] = sent ? [sent.name] : [];
  if (parent.risks(0.04)) args.push(proofOf(parent, undefined));
  child.hasLeftovers ||= sent !== undefined;
  if (sent && random.chance(0.4))
    child.add("ASSERT_WORKTOP_RESOURCES_INCLUDE", constraintsValue(child, [sent.held], false));
  const payer = random.pick(PAYERS);
  if (random.chance(0.3) && child.enlistsPayer(payer)) {
    actAs(child, payer);
    child.callMethod(payer, child.risks(0.5) ? "lock_fee" : "lock_contingent_fee", decimal(random.upTo(ONE)));
  }
  addCalls(child);
  if (depth < 3 && random.chance(0.25)) addSubintent(child, addCalls, depth + 1);
  if (random.chance(0.4)) depositLeftovers(child);
  parent.hasLeftovers ||= child.hasLeftovers;
  child.add("YIELD_TO_PARENT", ...(child.hasLeftovers && !child.risks(0.05) ? [ENTIRE_WORKTOP] : []));
  child.hasLeftovers = false;
  if (!parent.risks(0.02)) parent.add("YIELD_TO_CHILD", name, ...args);
}

/** A child that takes one or two turns. `addCalls` gives it work to do in each. */
export function addSubintent(parent: Draft, addCalls: (draft: Draft) => void, depth: number = 1): void {
  const child = adopt(parent);
  for (let turns = parent.random.between(1, 2); turns > 0; turns--) addTurn(parent, child, addCalls, depth);
}
