import type { Reference } from "../reference.js";
import { UnknownName } from "./names.js";
import type { Packages } from "./packages.js";
import { EnginePair } from "./pair.js";
import type { Case } from "./results.js";
import { type Intent, isTransaction, type Step, type TransactionStep } from "./step.js";

/** A shrink stops after running this many steps, and gives the shortest sequence so far. */
const BUDGET = 6000;

/** Drops ever smaller runs of items for as long as `holds` does. */
async function minimize<T>(
  items: readonly T[],
  holds: (fewer: readonly T[]) => Promise<boolean>,
): Promise<readonly T[]> {
  let kept = items;
  for (let size = kept.length; size >= 1; size = size === 1 ? 0 : Math.ceil(size / 2)) {
    for (let end = kept.length; end > 0; end -= size) {
      const fewer = kept.toSpliced(Math.max(end - size, 0), Math.min(size, end));
      if (await holds(fewer)) kept = fewer;
    }
  }
  return kept;
}

/** Shrinks the instructions of an intent, and then those of its children. */
async function minimizeIntent<I extends Intent>(
  intent: I,
  holds: (smaller: I) => Promise<boolean>,
): Promise<I> {
  const instructions = await minimize(intent.instructions, (fewer) =>
    holds({ ...intent, instructions: fewer }),
  );
  let best = { ...intent, instructions };
  for (const [name, child] of Object.entries(intent.children ?? {})) {
    const withChild = (smaller: Intent): I => ({ ...best, children: { ...best.children, [name]: smaller } });
    best = withChild(await minimizeIntent(child, (smaller) => holds(withChild(smaller))));
  }
  return best;
}

function mentionsIn(step: Step): Set<number> {
  return new Set(
    Array.from(JSON.stringify(step).matchAll(/\$\{[A-Z][A-Za-z]*(\d+)/g), ([, id]) => Number(id)),
  );
}

/** The steps that make what the last one names, and so on, after the first few, which fund the accounts. */
function ancestors(steps: readonly Step[]): Step[] {
  const needed = mentionsIn(steps.at(-1) as Step);
  const isNeeded = (step: Step, index: number): boolean => {
    if (!isTransaction(step)) return false;
    if (!needed.has(step.id) && step.label !== "funding" && index > 0) return false;
    for (const id of mentionsIn(step)) needed.add(id);
    return true;
  };
  return steps.toReversed().filter(isNeeded).reverse();
}

/** Finds a short sequence whose last transaction still shows a kind of difference. */
export async function shrink(reference: Reference, packages: Packages, found: Case): Promise<Case> {
  let [best, spent] = [found, 0];

  async function holds(steps: readonly Step[]): Promise<boolean> {
    if (spent > BUDGET) return false;
    const pair = await EnginePair.start(reference, packages);
    const ran: Step[] = [];
    for (const step of steps) {
      spent++;
      if (!isTransaction(step)) {
        ran.push(await pair.moveClock(step));
        continue;
      }
      try {
        if (step.sortedAlike?.some(([a, b]) => !pair.sortsAlike(a, b))) return false;
        const { difference, theirs } = await pair.execute(step);
        ran.push(step);
        if (step !== steps.at(-1) && difference?.splitsLedgers) return false;
        if (step !== steps.at(-1) || difference?.kind !== found.difference.kind) continue;
        best = { difference, steps: ran, expected: theirs };
        return true;
      } catch (error) {
        if (!(error instanceof UnknownName)) throw error;
      }
    }
    return false;
  }

  const last = found.steps.at(-1) as TransactionStep;
  await holds(ancestors(found.steps));
  await minimize(best.steps.slice(0, -1), (fewer) => holds([...fewer, last]));
  for (const { id } of best.steps.filter(isTransaction).reverse()) {
    const isThis = (step: Step): step is TransactionStep => isTransaction(step) && step.id === id;
    const step = best.steps.find(isThis);
    if (step)
      await minimizeIntent(step, (smaller) => holds(best.steps.map((old) => (isThis(old) ? smaller : old))));
  }
  const shortLast = best.steps.at(-1) as Step;
  await minimize(best.steps.slice(0, -1), (fewer) => holds([...fewer, shortLast]));
  return best;
}
