import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { configFor } from "../../../src/apps/lsp/config.js";
import { readDeclarations } from "../../../src/manifest/check/config/declarations.js";
import { applying } from "../../../src/manifest/check/native/applying.js";
import { analyse, diagnosticsOf } from "../../../src/manifest/editor/analysis.js";
import { complete } from "../../../src/manifest/editor/completion.js";
import { hover } from "../../../src/manifest/editor/hover.js";
import { signatureHelp } from "../../../src/manifest/editor/signatureHelp.js";
import { folderWith } from "../../support/cli.js";
import { rpdOf, SHOP } from "../../support/shop.js";

const entries = { packages: { code: "shop.rpd" }, components: { shop: "Shop" } };
const settings = { code: applying({ unplaced: [], declarations: readDeclarations(entries, () => SHOP) }) };
const SHOP_CALL = 'CALL_METHOD Address("${shop}")';

/** `|` is the cursor. */
const at = (query, text: string) => query(analyse(text.replace("|", ""), settings), text.indexOf("|"));
const labels = (text: string) => at(complete, text).items.map(({ label }) => label);

it("completes blueprints, functions, methods and variants", () => {
  expect(labels('CALL_FUNCTION Address("${code}") "|')).toEqual(["Shop"]);
  expect(at(complete, 'CALL_FUNCTION Address("${code}") "Shop" |').items).toMatchObject([
    {
      text: '"open" Address("token") 0u64',
      detail: "Shop::open(token: ResourceAddress, limit: U64) -> ComponentAddress",
    },
  ]);
  expect(labels('CALL_METHOD Address("<shop>") "|')).toContain("claim_prize");
  expect(labels(`${SHOP_CALL} "follow" Enum<|`).slice(0, 3)).toEqual([
    "Route::Stop",
    "Route::Hop",
    "Route::Split",
  ]);
});

it("shows a call's types and terms on hover, and that it leaves the worktop empty", () => {
  const text = at(hover, `${SHOP_CALL} "pl|ace" Array<Tuple>();`).sections.join("\n");
  expect(text).toContain("Shop::place(orders: Array<Tuple(Order, U8)>)\nOrder { side: Side, price: Decimal");
  expect(text).toContain("Worktop after:  nothing");
  expect(at(hover, `${SHOP_CALL} "gu|ard"`).sections.join()).toContain('Only the role "admin" may call it.');
});

it.each([
  [`${SHOP_CALL} "withdraw" |`, "resource: ResourceAddress"],
  [`${SHOP_CALL} "withdraw" Address("|`, "resource: ResourceAddress"],
  [`${SHOP_CALL} "withdraw" Address("a")|`, "resource: ResourceAddress"],
  [`${SHOP_CALL} "withdraw" Address("a") |`, "amount: Decimal"],
  [`${SHOP_CALL} "with|draw"`, undefined],
  [`${SHOP_CALL} "withdraw" \${all} |`, undefined],
  ['MINT_FUNGIBLE Address("${gold}") |', "amount: Decimal"],
])("helps with the signature in %s", (text, parameter) => {
  const { label, parameters, active } = at(signatureHelp, text);
  expect(active === undefined ? active : label.slice(...parameters[active])).toBe(parameter);
});

it("follows a rebuilt package, and keeps the other settings while it is damaged", () => {
  const folder = folderWith({
    "rtmkit.config.json": JSON.stringify({ ...entries, wallet: true }),
    "shop.rpd": SHOP,
  });
  const current = () => configFor(pathToFileURL(join(folder, "deep/a.rtm")).href);
  const codes = () => diagnosticsOf(analyse(`${SHOP_CALL} "rest";`, current().value)).map(({ code }) => code);
  expect(codes()).toEqual(["unknown-method"]);
  writeFileSync(join(folder, "shop.rpd"), rpdOf({ Shop: { calls: { rest: { self: "&self" } } } }));
  expect(codes()).not.toContain("unknown-method");
  writeFileSync(join(folder, "shop.rpd"), "no");
  expect(current()).toMatchObject({
    value: { wallet: true },
    problem: expect.stringContaining('packages["code"]: shop.rpd is not'),
  });
});
