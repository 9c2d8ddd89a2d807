import { didYouMean } from "../../manifest/language/suggest.js";
import { Lines } from "../../manifest/syntax/lines.js";
import { keyHashOf } from "../../values/keys.js";
import { excerpt, quote } from "../../values/text.js";
import type { Transaction } from "../engine/transaction.js";
import type { Explained } from "../receipt/execution.js";
import type { Receipt, ReceiptAssumption } from "../receipt/receipt.js";
import type { Answer } from "../setup/substitutes/answer.js";
import { BoundMocks } from "../setup/substitutes/boundMocks.js";
import { executionOrder, type Moment, positionsOf } from "../setup/substitutes/executionOrder.js";
import { Mentions } from "../setup/substitutes/mentions.js";
import type { Mock } from "../setup/substitutes/mock.js";
import { KEEPER, SubstituteCode } from "../setup/substitutes/substituteCode.js";
import { mockedCallText } from "../setup/substitutes/wording.js";
import { PARENT } from "../setup/whatIf/parent.js";
import { type Source, writtenSpan } from "./assembly.js";
import type { Bindings } from "./bindings.js";
import type { LedgerCore } from "./ledger.js";

/** Adds the code of mocks, and any entities that they need, to a ledger that is not a scratch one. */
export function installMocks(
  plain: LedgerCore,
  transaction: Transaction,
  mocks: readonly Mock[],
  bindings: Bindings,
): { readonly core: LedgerCore; readonly code: SubstituteCode } {
  const bound = new BoundMocks(mocks, bindings);
  const code = new SubstituteCode(new Mentions(transaction), bound, false);
  const core = plain.withPackages(code.packages());
  for (const node of [KEEPER, ...bound.calls.map(({ target }) => target)])
    if (!keyHashOf(node) && !core.read((reader) => reader.info(node))) code.create(core, node);
  return { core, code };
}

/**
 * Returns a function that finds the line of a moment in a run. The made-up parent of a subintent has no
 * lines.
 */
export function lineFinder(
  sources: readonly Source[],
): (moment: Moment | undefined) => Pick<ReceiptAssumption, "line" | "child"> {
  const texts = new Map(sources.map((source) => [source.program, { source, lines: new Lines(source.text) }]));
  return (moment) => {
    const [found, span] = [moment && texts.get(moment.intent.program), moment?.instruction?.span];
    if (!found || !span) return {};
    const { source, lines } = found;
    const { line } = lines.positionOf(writtenSpan(source, span).start);
    return { line, ...(source.child !== undefined && { child: source.child }) };
  };
}

const UNKNOWN_COST: Explained = {
  code: "unknown-cost",
  explain: () => "the fee leaves out what the real code of those calls costs, and its royalties",
};

/** Returns one assumption for each mocked call, and one about the fee if any substitute code has run. */
export function mockAssumptions(
  answers: readonly Answer[],
  transaction: Transaction,
  sources: readonly Source[],
): Explained[] {
  if (answers.every(({ target }) => target === PARENT)) return [];
  const order = executionOrder(transaction);
  const [positions, lineOf] = [positionsOf(answers, order), lineFinder(sources)];
  const calls = answers.flatMap((answer, index): Explained[] =>
    answer.isMocked
      ? [
          {
            code: "mocked-call",
            explain: (name) => mockedCallText(answer, name),
            details: lineOf(order[positions[index] ?? -1]),
          },
        ]
      : [],
  );
  return [...calls, UNKNOWN_COST];
}

/** Adds a warning for each mock that no run has called so far. `text` is the manifest, for a likely misspelling. */
export function warnOfUnusedMocks(receipt: Receipt, mocks: readonly Mock[], text: string): Receipt {
  const unused = mocks.filter(({ wasCalled }) => !wasCalled);
  if (unused.length === 0 || (receipt.whatIf ?? receipt).error?.stage === "validation") return receipt;
  const words = new Set(text.match(/\w+/g));
  const warnings = unused.map(({ key, target, blueprint, name }) => {
    const absent = [target, blueprint, name].find((word) => word !== undefined && !words.has(word));
    const hint = absent === undefined ? undefined : didYouMean(absent, words, quote);
    return {
      code: "unused-mock",
      severity: "warning" as const,
      message: `The mock ${excerpt(key)} was never called.`,
      ...(hint && { hint }),
      line: 1,
      column: 1,
      endLine: 1,
      endColumn: 1,
    };
  });
  const add = <Part extends Receipt>(part: Part): Part => ({
    ...part,
    diagnostics: [...part.diagnostics, ...warnings],
  });
  return add({ ...receipt, ...(receipt.whatIf && { whatIf: add(receipt.whatIf) }) });
}
