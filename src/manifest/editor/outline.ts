import { shortenAddresses } from "../../values/address.js";
import { excerpt, printable } from "../../values/text.js";
import type { Span } from "../syntax/diagnostic.js";
import { type Analysis, statementsOf } from "./analysis.js";
import { isString, spanOfItem, type Statement, wrappedText } from "./looseParser.js";
import { isDefinition } from "./names.js";

export interface Heading {
  readonly name: string;
  readonly detail: string;
  readonly span: Span;
  readonly nameSpan: Span;
  /** The names that an instruction makes. */
  readonly children: readonly Heading[];
}

export function outline(analysis: Analysis): Heading[] {
  return statementsOf(analysis).map((statement) => {
    const { name, operands, span } = statement;
    const called = name.text.startsWith("CALL_") ? operands.slice(1, 3) : [];
    const strings = called.slice(0, name.text.endsWith("FUNCTION") ? 2 : 1).filter(isString);
    const subject = operands.find(({ text }) => text.endsWith("Address"));
    return {
      name: [name.text, ...strings.map(({ text }) => excerpt(text))].join(" "),
      detail: shortenAddresses(printable(wrappedText(subject) ?? "")),
      span,
      nameSpan: name.head,
      children: namesMadeBy(statement),
    };
  });
}

function namesMadeBy(statement: Statement): Heading[] {
  return statement.operands.flatMap((item) => {
    const id = item.values?.items[0];
    if (!id || !isString(id) || !isDefinition(statement, item)) return [];
    return {
      name: excerpt(id.text),
      detail: item.text,
      span: spanOfItem(item),
      nameSpan: id.head,
      children: [],
    };
  });
}
