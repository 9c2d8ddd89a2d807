import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import oniguruma from "vscode-oniguruma";
import textMate from "vscode-textmate";
import { generateTextMate, TEXT_MATE_FILE } from "../../scripts/textMate.js";
import { SLIPS_0_4, SLIPS_0_5 } from "../support/oldManifests.js";

const XRD = "resource_rdx1tknxxxxxxxxxradxrdxxxxxxxxx009923554798xxxxxxxxxradxrd";
const STOKENET_XRD = "resource_tdx_2_1tknxxxxxxxxxradxrdxxxxxxxxx009923554798xxxxxxxxxtfd2jc";
const GRAMMARS = {
  "source.rtm": JSON.parse(readFileSync(TEXT_MATE_FILE, "utf8")),
  "markdown.rtm.codeblock": JSON.parse(readFileSync("editors/vscode/markdown.tmLanguage.json", "utf8")),
  "text.html.markdown": { scopeName: "text.html.markdown", patterns: [] },
};

await oniguruma.loadWASM(readFileSync("node_modules/vscode-oniguruma/release/onig.wasm"));
const registry = new textMate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async (scope) => GRAMMARS[scope],
  getInjections: (scope) => (scope === "text.html.markdown" ? ["markdown.rtm.codeblock"] : []),
});

/** Each token that is no space or punctuation, with its innermost scope. */
async function tokens(text, scope = "source.rtm") {
  const grammar = await registry.loadGrammar(scope);
  let state = textMate.INITIAL;
  return text
    .split("\n")
    .flatMap((line) => {
      const result = grammar.tokenizeLine(line, state);
      state = result.ruleStack;
      return result.tokens.map(({ startIndex, endIndex, scopes }) => [
        line.slice(startIndex, endIndex).trim(),
        scopes.at(-1).replace(/\.rtm$/, ""),
      ]);
    })
    .filter(([token, name]) => token !== "" && !name.startsWith("punctuation"));
}

const [STRING, TYPE, INSTRUCTION] = ["string.quoted.double", "support.type", "keyword.control.instruction"];
const [PLACEHOLDER, ADDRESS] = ["variable.other.placeholder", "constant.other.address"];
const [SUFFIX, ESCAPE] = ["storage.type.numeric", "constant.character.escape"];

it("is up to date: run `npm run grammar`", async () => {
  expect(readFileSync(TEXT_MATE_FILE, "utf8")).toBe(await generateTextMate());
});

it.each([
  ["CALL_METHOD USE_CHILD;", { CALL_METHOD: INSTRUCTION, USE_CHILD: INSTRUCTION }],
  ["MINT_FUNGIBLE;CLEAR_AUTH_ZONE;", { MINT_FUNGIBLE: INSTRUCTION, CLEAR_AUTH_ZONE: INSTRUCTION }],
  ["CALL_METHODS", { CALL_METHODS: "source" }],
  ["HashMap<String, U8>(None)", { HashMap: TYPE, String: TYPE, U8: TYPE, None: "constant.language" }],
  [
    "Enum<OwnerRole::None>()",
    { Enum: TYPE, OwnerRole: "entity.name.type.enum", None: "variable.other.enummember" },
  ],
  [
    "-12i128 => true",
    {
      "-12": "constant.numeric.integer",
      i128: SUFFIX,
      "=>": "keyword.operator.arrow",
      true: "constant.language",
    },
  ],
  ['Decimal("-1.5") "2"', { Decimal: TYPE, "-1.5": "constant.numeric.decimal", 2: STRING }],
  ['"a # b" # "c', { "a # b": STRING, '"c': "comment.line.number-sign" }],
  [
    String.raw`"\"#\u00e9\q\\" Some`,
    {
      '\\"': ESCAPE,
      "#": STRING,
      "\\u00e9": ESCAPE,
      "\\q": "invalid.illegal.escape",
      "\\\\": ESCAPE,
      Some: TYPE,
    },
  ],
  ['"one\n# two" Ok', { one: STRING, "# two": STRING, Ok: TYPE }],
  [
    '${n}u8 "to ${ who }" "${"',
    { "${n}": PLACEHOLDER, u8: SUFFIX, to: STRING, "${ who }": PLACEHOLDER, "${": STRING },
  ],
  [
    `"${XRD}" "${STOKENET_XRD}:#1#" "lock_fee1"`,
    { [XRD]: ADDRESS, [STOKENET_XRD]: ADDRESS, ":#1#": STRING, lock_fee1: STRING },
  ],
])("colours %j", async (text, expected) => {
  expect(Object.fromEntries(await tokens(text))).toEqual(expected);
});

it("has a scope for every word of old and new manifests, except the miswritten type u32", async () => {
  const found = await tokens(
    [SLIPS_0_4, SLIPS_0_5, readFileSync("examples/create-non-fungible.rtm", "utf8")].join("\n"),
  );
  expect(found.length).toBeGreaterThan(50);
  expect(found.filter(([, scope]) => scope === "source" || scope.startsWith("invalid"))).toEqual([
    ["u32", "source"],
    ["u32", "source"],
  ]);
});

it("colours Markdown's rtm blocks, and ends even an open string at the fence", async () => {
  const found = await tokens(
    'Some\n```rtm old\nDROP_PROOF\n\n"open\n```\nTuple\n```rtmx\nMap\n```',
    "text.html.markdown",
  );
  expect(found.filter(([, scope]) => !scope.includes("markdown"))).toEqual([
    ["DROP_PROOF", INSTRUCTION],
    ["open", STRING],
  ]);
  expect(found).toContainEqual(["Tuple", "text.html.markdown"]);
});
