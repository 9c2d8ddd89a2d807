import { expect } from "vitest";
import { check, type CheckOptions } from "../../src/manifest/check/check.js";
import { encodeBech32, formatAddress } from "../../src/values/address.js";
import { ENTITY_TYPES } from "../../src/values/entity.js";
import { MAINNET, SIMULATOR } from "../../src/values/network.js";

/** Most fixtures are fragments that neither fill nor empty the worktop. `rules: {}` checks one as a whole. */
export const FRAGMENT = Object.fromEntries(
  ["worktop-shortfall", "failing-assertion", "leftover-resources"]
    .flatMap((code) => [code, `likely-${code}`])
    .concat("empty-take", "undeposited-returns", "zero-amount")
    .map((code) => [code, "off" as const]),
);

const MARK = /^(\s*#\s*)(\^+) (error|warning|label): (.+)$/;

/**
 * Checks a manifest against its own comments. `# ^^^ error: code` marks a span in the line above (or the first
 * line of a longer span), and `# ^^^ label: code` one of that diagnostic's labels. Without marks it must be clean.
 */
export function checkDiagnostics(text: string, options: CheckOptions = {}) {
  const expected = [];
  let [offset, markedLine] = [0, 0];
  for (const line of text.split("\n")) {
    const [, indent, carets, role, code] = MARK.exec(line) ?? [];
    if (carets) expected.push(describe(text, role, code, markedLine + indent.length, carets.length));
    else markedLine = offset;
    offset += line.length + 1;
  }
  const { diagnostics } = check(text, { rules: FRAGMENT, ...options });
  const actual = diagnostics.flatMap(({ severity, code, span, labels = [] }) => [
    describe(text, severity, code, span.start, span.end - span.start),
    ...labels.map(({ span }) => describe(text, "label", code, span.start, span.end - span.start)),
  ]);
  expect(actual.sort()).toEqual(expected.sort());
  return diagnostics;
}

function describe(text: string, role: string, code: string, start: number, length: number) {
  return `${start} ${role} ${code}: ${text.slice(start, start + length).split("\n")[0]}`;
}

export function addressOf(type: keyof typeof ENTITY_TYPES, network = SIMULATOR, seed = 1) {
  return formatAddress(ENTITY_TYPES[type].byte + seed.toString(16).padStart(58, "0"), network);
}

const ADDRESSES = {
  xrd: addressOf("GlobalFungibleResourceManager"),
  nft: addressOf("GlobalNonFungibleResourceManager"),
  account: addressOf("GlobalAccount"),
  vault: addressOf("InternalFungibleVault"),
  mainnet: addressOf("GlobalAccount", MAINNET),
  child: encodeBech32({ prefix: "subtxid", network: SIMULATOR, hex: "ab".repeat(32) }),
};

/** Keeps long addresses out of the fixtures. */
export const variables = (name: string) => ADDRESSES[name];
