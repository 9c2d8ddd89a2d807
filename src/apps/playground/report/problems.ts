import type { LocatedDiagnostic } from "../../../manifest/syntax/locate.js";
import type { ReceiptError } from "../../../simulator/receipt/receipt.js";
import { errorText, isPlaceless } from "../../../simulator/receipt/wording.js";
import { shortenAddresses } from "../../../values/address.js";
import { button, type Child, element, list, prose } from "../dom.js";
import type { Editor } from "../editor/editor.js";
import { note, section } from "./parts.js";

export function problems(diagnostics: readonly LocatedDiagnostic[], editor: Editor): HTMLElement {
  return section(
    "Problems",
    list("card problems", diagnostics, (diagnostic) => problem(diagnostic, editor)),
  );
}

/** Why a what-if fails, at its line. */
export function failure(error: ReceiptError, editor: Editor): HTMLElement {
  const { line, column = 1 } = error;
  return list("card problems what-if", [error], () => [
    line !== undefined && button(`Line ${line}`, () => editor.goTo({ line, column }), "small"),
    element("p", {}, ...prose(errorText(error))),
  ]);
}

function problem(diagnostic: LocatedDiagnostic, editor: Editor): Child[] {
  const { severity, line, message, hint, fix } = diagnostic;
  return [
    !isPlaceless(diagnostic) && button(`Line ${line}`, () => editor.goTo(diagnostic), "small"),
    element(
      "div",
      {},
      element(
        "p",
        {},
        element("b", { className: severity }, severity),
        " ",
        ...prose(shortenAddresses(message)),
      ),
      hint && hint !== `${fix?.title}.` && note(hint),
      fix && button(fix.title, () => editor.applyFix(fix), "small primary"),
    ),
  ];
}
