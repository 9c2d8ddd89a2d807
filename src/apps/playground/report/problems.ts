import type { LocatedDiagnostic } from "../../../manifest/syntax/locate.js";
import { shortenAddresses } from "../../../values/address.js";
import { button, type Child, element, list } from "../dom.js";
import type { Editor } from "../editor/editor.js";
import { note, section } from "./parts.js";

export function problems(diagnostics: readonly LocatedDiagnostic[], editor: Editor): HTMLElement {
  return section(
    "Problems",
    list("card problems", diagnostics, (diagnostic) => problem(diagnostic, editor)),
  );
}

function problem(diagnostic: LocatedDiagnostic, editor: Editor): Child[] {
  const { severity, line, message, hint, fix } = diagnostic;
  return [
    button(`Line ${line}`, () => editor.goTo(diagnostic), "small"),
    element(
      "div",
      {},
      element("p", {}, element("b", { className: severity }, severity), " ", shortenAddresses(message)),
      hint && hint !== `${fix?.title}.` && note(hint),
      fix && button(fix.title, () => editor.applyFix(fix), "small primary"),
    ),
  ];
}
