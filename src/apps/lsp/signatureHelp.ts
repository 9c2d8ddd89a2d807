import type * as lsp from "vscode-languageserver/node.js";
import { signatureHelp } from "../../manifest/editor/signatureHelp.js";
import type { OpenFile } from "./openFile.js";

export function signatureAt(
  file: OpenFile,
  { position }: lsp.SignatureHelpParams,
  can: lsp.TextDocumentClientCapabilities,
): lsp.SignatureHelp | undefined {
  const help = signatureHelp(file.analysis, file.offset(position));
  if (!help) return undefined;
  const { label, parameters, active, details } = help;
  const takesOffsets = can.signatureHelp?.signatureInformation?.parameterInformation?.labelOffsetSupport;
  const signature: lsp.SignatureInformation = {
    label,
    // A string is plain text to the client.
    documentation: details.join("\n") || undefined,
    parameters: parameters.map(([start, end]) => ({
      label: takesOffsets ? [start, end] : label.slice(start, end),
    })),
  };
  // Without a number, a client marks the first parameter.
  return { signatures: [signature], activeSignature: 0, activeParameter: active ?? parameters.length };
}
