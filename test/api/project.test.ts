import { describe, expect, it } from "vitest";
import { check, dryRun, explain, OptionError, Project } from "../../src/index.js";
import { formatAddress } from "../../src/values/address.js";
import { type EntityType, nodeIdFromHash } from "../../src/values/entity.js";
import { SIMULATOR } from "../../src/values/network.js";
import { SHOP } from "../support/shop.js";
import { assertAtLeast, at, call, lines, stated, SWEEP, takeAll, withdraw } from "../support/whatIf.js";

const some = (type: EntityType, byte = "07") =>
  formatAddress(nodeIdFromHash(type, byte.repeat(32)), SIMULATOR);
const [REAL, OTHER] = ["07", "08"].map((byte) => some("GlobalGenericComponent", byte));
const project = new Project({
  packages: { code: SHOP },
  components: { shop: "Shop", "${my_account}": "code.Shop", [REAL]: "Shop" },
});

const found = (text: string, options = {}) => check(text, { project, ...options }).diagnostics;
const codes = (text: string, options = {}) =>
  found(text, options).map(({ severity, code }) => `${severity} ${code}`);
const pay = (method: string) => [
  withdraw("10"),
  takeAll("xrd", "paid"),
  call("shop", method, 'Bucket("paid")'),
];
const open = (blueprint: string, ...args: string[]) =>
  `CALL_FUNCTION ${at("code")} "${blueprint}" "open" ${args.join(" ")};`;

describe("check", () => {
  it("holds a declared placeholder, address or bound placeholder to its blueprint", () => {
    for (const receiver of ["${shop}", "<shop>", REAL]) {
      const text = `CALL_METHOD Address("${receiver}") "bye";`;
      expect(codes(text)).toEqual(["error unknown-method"]);
      expect(check(text).diagnostics).toEqual([]);
    }
    expect(codes(call("shop", "bye"), { variables: { shop: OTHER } })).toEqual(["error unknown-method"]);
    expect(codes(call("other", "bye"))).toEqual([]);
  });

  it("does not take a declared component for the built-in that it looks like", () => {
    const text = call("my_account", "withdraw", at("xrd"), 'Decimal("1")');
    expect(check(text).diagnostics.map(({ code }) => code)).toEqual(["likely-leftover-resources"]);
    expect(codes(text)).toEqual([]);
  });

  it("leaves alone a placeholder that is given a built-in's address", () => {
    const variables = { shop: some("GlobalAccount") };
    expect(codes(call("shop", "lock_fee", 'Decimal("1")'), { variables })).toEqual([]);
  });

  it("checks functions, blueprints and allocated addresses", () => {
    expect(codes(open("Shop", at("usd"), "1u64"))).toEqual([]);
    expect(codes(open("Shop", at("usd"), "1u8"))).toEqual(["error wrong-arguments"]);
    expect(codes(open("Shp"))).toEqual(["error unknown-blueprint"]);
    const allocated = `ALLOCATE_GLOBAL_ADDRESS ${at("code")} "Shop" AddressReservation("r") NamedAddress("new");
      CALL_METHOD ${at("factory")} "make" AddressReservation("r"); CALL_METHOD NamedAddress("new") "open";`;
    expect(found(allocated)).toMatchObject([
      { code: "unknown-method", hint: expect.stringContaining("function") },
    ]);
  });

  it("writes types out in full", () => {
    const full =
      "Array<Tuple(Order { side: Side { Buy | Sell }, price: Decimal, note: Option<String> }, U8)>";
    expect(found(call("shop", "place"))[0].hint).toBe(`It takes \`orders\` (${full}).`);
    expect(found(call("shop", "place", "1u8"))[0].hint).toBe(`Its type is ${full}.`);
  });

  it("knows that a result without a bucket leaves nothing on the worktop", () => {
    expect(codes(call("shop", "claim_prize"))).toEqual([]);
    expect(codes(lines(pay("swap")))).toEqual([]);
    expect(codes(lines(pay("buy")))).toEqual(["warning undeposited-returns"]);
    const expecting = (method: string) => lines(pay(method), assertAtLeast("1", "usd"), SWEEP);
    expect(codes(expecting("buy"))).toEqual([]);
    expect(codes(expecting("swap"))).toEqual(["warning likely-failing-assertion"]);
  });
});

describe("explain", () => {
  it("says that nothing comes back, and on whose word", () => {
    const { accounts, unknowns } = explain(lines(pay("swap"), SWEEP), { project });
    expect(accounts).toMatchObject([{ leaves: [{ amount: "10" }], reaches: [] }]);
    expect(unknowns.at(-1).message).toMatch(
      /settings say that its blueprint is Shop, so it returns no resources/,
    );
    expect(explain(lines(pay("buy"), SWEEP), { project }).accounts[0].reaches).toMatchObject([
      { resource: null },
    ]);
  });

  it("names the arguments, the result and the royalty", () => {
    const order = 'Array<Tuple>(Tuple(Tuple(Enum<1u8>(), Decimal("2"), Some("a")), 3u8))';
    const { steps } = explain(lines(pay("buy"), call("shop", "place", order), SWEEP), { project });
    expect(steps.slice(2, 4).map(({ description }) => description)).toEqual([
      'Calls Shop::buy(payment: bucket "paid"), which returns Bucket. Its package takes a royalty of 2 XRD.',
      'Calls Shop::place(orders: [(Order(side: Sell; price: 2; note: Some("a")); 3)]), which returns nothing.',
    ]);
  });
});

describe("a what-if", () => {
  const whatIf = (...instructions) => dryRun(lines(...instructions), { project }).whatIf;

  it("returns only what the result's type can hold", () => {
    const wants = (...tokens: string[]) => [...tokens.map((token) => assertAtLeast("3", token)), SWEEP];
    expect(whatIf(pay("buy"), wants("usd")).status).toBe("success");
    expect(whatIf(pay("swap"), wants("usd"))).toMatchObject({ status: "failure", error: { line: 4 } });
    expect(whatIf(pay("buy"), wants("usd", "eur"))).toMatchObject({ status: "failure", error: { line: 5 } });
    const many = call("shop", "buy_many", 'Expression("ENTIRE_WORKTOP")');
    expect(whatIf(withdraw("1"), many, wants("usd", "eur")).status).toBe("success");
    expect(stated(whatIf(pay("swap")), "call-returns")).toEqual([
      '3: "swap" on ${shop} keeps the 10 XRD and by its type returns no resources.',
    ]);
  });

  it("fails a wrong name or wrong arguments", () => {
    expect(whatIf(call("shop", "claim_price")).error.code).toBe("NoMethodMapping");
    expect(whatIf(call("shop", "buy", "1u8")).error.code).toBe("BlueprintPayloadValidationError");
    expect(whatIf(open("Shp")).error.code).toBe("BlueprintDoesNotExist");
  });

  it("chooses samples and stand-ins by the parameters' types", () => {
    const run = whatIf(open("Shop", at("thing"), "${limit}"), call("my_account", "follow", "${route}"));
    expect(run.status).toBe("success");
    expect(run.assumptions.flatMap(({ variable }) => variable ?? [])).toEqual([
      { name: "limit", value: "1u64" },
      { name: "route", value: "Enum<0u8>()" },
    ]);
  });

  it("gives each of several bare placeholders its own parameter", () => {
    const order = "Array<Tuple>(Tuple(Tuple(${side}, ${price}, ${note}), ${count}))";
    expect(whatIf(open("Shop", "${token}", "${limit}"), call("shop", "place", order)).status).toBe("success");
  });

  it("holds a mock to the types too", () => {
    const mocked = (text: string, mocks) => dryRun(text, { project, mocks });
    expect(mocked(lines(pay("buy"), SWEEP), { "shop.buy": "3 usd" }).status).toBe("success");
    expect(mocked(call("shop", "buy", "1u8"), { "shop.buy": "" }).status).toBe("failure");
    expect(mocked(lines(pay("swap"), SWEEP), { "shop.swap": "3 usd" }).error.code).toBe("InvalidMock");
  });
});

it.each([
  [{ packages: { code: "a.rpd" } }, 'packages["code"]: this names a file, and no readFile was given.'],
  [{ packages: { code: "a.wasm" }, readFile: () => undefined }, 'packages["code"]: there is no file a.rpd.'],
  [{ packages: { code: "a.ts" } }, '"a.ts" is not the path of an .rpd'],
  [{ packages: { code: SHOP.slice(0, 40) } }, 'packages["code"]: it is not a package definition'],
  [{ packages: { code: 1 } }, "packages.code is 1: expected bytes or a path."],
  [{ packages: { [REAL]: SHOP } }, "expected the address of a package"],
  [{ packages: { a: SHOP, "${a}": SHOP } }, "an earlier entry is for the same thing"],
  [{ packages: { a: SHOP }, components: { [some("GlobalAccount")]: "Shop" } }, "this is that of an account"],
  [{ packages: { a: SHOP }, components: { [`${REAL}q`]: "Shop" } }, "it has a typo"],
  [
    { packages: { a: SHOP }, components: { x: "Shp" } },
    'components["x"]: there is no blueprint "Shp". Did you mean "Shop"?',
  ],
  [{ packages: { a: SHOP }, components: { x: "b.Shop" } }, '"packages" has no "b"'],
  [{ packages: { a: SHOP, b: SHOP.slice() }, components: { x: "Shop" } }, 'Write "PACKAGE.Shop"'],
])("refuses a wrong project: %#", (options, message) => {
  expect(() => new Project(options)).toThrow(message);
  expect(() => new Project(options)).toThrow(OptionError);
});

it("takes a config's settings beside the project that was made of them, and nothing else as a project", () => {
  const config = { wallet: true, packages: { code: "shop.rpd" }, components: { shop: "Shop" } };
  const own = new Project({ ...config, readFile: () => SHOP });
  expect(codes(call("shop", "bye"), { ...config, project: own })).toEqual(["error unknown-method"]);
  expect(() => check("", { project: config })).toThrow("expected what new Project() gives");
});
