import type { Network } from "../../../values/network.js";
import { OptionError } from "../../../values/optionError.js";
import type { Request } from "../request.js";
import { validateNotarized } from "./validate.js";

/**
 * Makes a request to run a notarized transaction, which must be for the request's network, or else for
 * `ledgerNetwork`.
 */
export function signedRequest(
  input: Uint8Array | string,
  request: Omit<Request, "text">,
  ledgerNetwork?: Network,
): Request {
  const { signers, childSigners, children, blobs, switches } = request;
  const additions = {
    signer: signers?.length || childSigners?.length,
    child: children?.length,
    blob: blobs?.length,
    tip: switches?.tipPercent !== undefined,
  };
  const [added] = Object.entries(additions).find(([, isGiven]) => isGiven) ?? [];
  if (added) throw new OptionError(`A signed transaction runs as it is, so no ${added} can be added to it.`);
  const signed = validateNotarized(input, request.network ?? ledgerNetwork);
  return { ...request, text: signed.sources[0]?.text ?? "", signed };
}
