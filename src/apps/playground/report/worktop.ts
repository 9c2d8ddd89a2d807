import type { Position } from "../../../manifest/syntax/lines.js";
import type { Receipt } from "../../../simulator/receipt/receipt.js";
import type { TraceAmount, TraceStep } from "../../../simulator/receipt/trace.js";
import { amountText } from "../../../simulator/receipt/wording.js";
import { listed } from "../../../values/text.js";
import { byId, type Child, element, fill, list } from "../dom.js";
import { entity, note } from "./parts.js";

/**
 * Shows what is held after the last instruction that starts at or before the cursor, and returns its line.
 */
export function showWorktop(run: Receipt | undefined, cursor: Position): number | undefined {
  const panel = byId("worktop");
  const receipt = run?.whatIf ?? run;
  const isWhatIf = receipt !== run;
  const heading = (when: string, instruction?: string): HTMLElement =>
    element(
      "h2",
      {},
      `Worktop ${when} ${isWhatIf ? "in the what-if " : ""}`,
      instruction && element("code", {}, instruction),
    );
  const steps = receipt?.trace ?? [];
  panel.hidden = steps.length === 0;
  if (!receipt) return undefined;
  const step = steps.findLast(
    ({ line = Infinity, column = 1 }) =>
      line < cursor.line || (line === cursor.line && column <= cursor.column),
  );
  const neverRan = step?.completed === false && cursor.line > (step.endLine ?? Infinity);
  if (!step)
    fill(
      panel,
      heading("at the start"),
      note("Empty. Move the cursor into an instruction to follow the run."),
    );
  else if (neverRan)
    fill(panel, heading(`at line ${cursor.line}`), note(`The run stopped at line ${step.line}.`));
  else
    fill(
      panel,
      heading(`${step.completed ? "after" : "before"} line ${step.line}`, step.instruction),
      ...holdings(step, receipt, isWhatIf),
    );
  return neverRan ? undefined : step?.line;
}

function holdings(
  { worktop, buckets, proofs, authZone }: TraceStep,
  receipt: Receipt,
  isWhatIf: boolean,
): Child[] {
  const held = [
    ...worktop.map((contents) => ({ ...contents, place: "" })),
    ...buckets.map((bucket) => ({ ...bucket, place: `bucket ${bucket.name}` })),
    ...proofs.map((proof) => ({ ...proof, place: `proof ${proof.name}` })),
    ...authZone.proofs.map((proof) => ({ ...proof, place: "proof in the auth zone" })),
  ];
  const chip = ({ place, amount, resource, ids }: TraceAmount & { place: string }): Child[] => [
    place && element("span", { className: "place" }, `${place} `),
    element("b", {}, `${amountText(amount, isWhatIf)} `),
    entity(resource, receipt),
    ids && ` ${listed(ids)}`,
  ];
  return [worktop.length === 0 && note("Empty."), list("chips", held, chip)];
}
