import type { Receipt } from "../../simulator/receipt/receipt.js";
import type { NamedText } from "../../simulator/receipt/render.js";
import type { Request } from "../../simulator/run/request.js";
import { clipWords, printable } from "../../values/text.js";
import { coloursFor, printError, printJson, printLine, reportWidth } from "./output.js";

export type Child = NamedText & { readonly id: string };

/** Why a series of commits ended early, if no manifest was the cause. */
interface Stop {
  readonly interrupted?: true;
  readonly error?: { readonly code: string; readonly message: string };
}

/** What `rtm run` prints. Text goes out receipt by receipt, and JSON as one document at the end. */
export interface RunReport {
  add(receipt: Receipt): void;
  end(stop?: Stop): void;
}

export async function startReport(
  paths: readonly string[],
  requests: readonly Request[],
  children: readonly Child[],
  { json, trace }: { readonly json?: boolean; readonly trace?: boolean },
): Promise<RunReport> {
  const report = json ? jsonReport(paths) : await textReport(paths, requests, children);
  return { ...report, add: (receipt) => report.add(trace ? receipt : withoutTrace(receipt)) };
}

function withoutTrace(receipt: Receipt): Receipt {
  return { ...receipt, trace: undefined, whatIf: receipt.whatIf && { ...receipt.whatIf, trace: undefined } };
}

function jsonReport(paths: readonly string[]): RunReport {
  const receipts: Receipt[] = [];
  return {
    add: (receipt) => void receipts.push(receipt),
    end(stop) {
      if (paths.length === 1 && receipts[0] && !stop) return printJson(receipts[0]);
      const notRun = paths.slice(receipts.length);
      printJson({
        status: stop && notRun.length > 0 ? "incomplete" : receipts.at(-1)?.status,
        receipts: receipts.map((receipt, index) => ({ path: paths[index], ...receipt })),
        notRun,
        ...stop,
      });
    },
  };
}

async function textReport(
  paths: readonly string[],
  requests: readonly Request[],
  given: readonly Child[],
): Promise<RunReport> {
  const { renderReceipt } = await import("../../simulator/receipt/render.js");
  const colours = coloursFor(process.stdout);
  let count = 0;
  return {
    add(receipt) {
      const [path = "", { text = "", signed = undefined } = {}] = [paths[count], requests[count]];
      const children = new Map<string, NamedText>(given.map((child) => [child.id, child]));
      for (const { child, text } of signed?.sources ?? [])
        if (child) children.set(child, { path: child, text });
      const manifest = { path: path + (signed ? " (decompiled)" : ""), text };
      const gap = count++ > 0 ? "\n" : "";
      const heading = paths.length > 1 ? `${colours.bold(`${count}. ${printable(path)}`)}\n` : "";
      const body = renderReceipt(receipt, { manifest, children, colours, width: reportWidth() });
      printLine(gap + heading + clipWords(body));
    },
    end({ interrupted, error } = {}) {
      for (const path of paths.slice(count)) printLine(`\nNot run: ${printable(path)}`);
      if (interrupted) printError(`Interrupted after ${count} of ${paths.length} manifests.`);
      if (error) printError(error.message);
    },
  };
}
