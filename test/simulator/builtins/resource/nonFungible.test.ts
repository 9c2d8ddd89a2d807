import { describe, expect, it } from "vitest";
import { ANYBODY, createTickets, DEPOSIT, entries, ids, schema, world } from "./world.js";

const roles = { mint: ANYBODY, burn: ANYBODY, update: ANYBODY };
const tickets = (settings) => world(createTickets({ roles, ...settings }));
const mint = (...list) => `MINT_NON_FUNGIBLE @token ${entries(list)}; ${DEPOSIT}`;
const burn = (...list) => `CALL_METHOD @alice "burn_non_fungibles" @token ${ids(...list)};`;
const update = (id, field, value) =>
  `CALL_METHOD @token "update_non_fungible_data" NonFungibleLocalId("${id}") "${field}" ${value};`;
const read = (id) => `CALL_METHOD @token "get_non_fungible" NonFungibleLocalId("${id}");`;
const exists = (id) => `CALL_METHOD @token "non_fungible_exists" NonFungibleLocalId("${id}");`;
const SUPPLY = `CALL_METHOD @token "get_total_supply";`;
const DATA = `Tuple("A1", false)`;
const wellKnown = (number) => `Enum<0u8>(${number}u8)`;

describe("creating a non-fungible resource", () => {
  it.each([
    ["Integer", "#1#", "#2#"],
    ["String", "<a>", "<b>"],
    ["Bytes", "[0a]", "[0b]"],
  ])("takes %s ids", (idType, first, second) => {
    const { creation, run, held, answer } = tickets({ idType, supply: [first] });
    expect(creation[0]).toBe("token MintNonFungibleResourceEvent");
    run(mint(second));
    expect(held("alice")).toEqual([first, second]);
    expect(answer(SUPPLY)).toEqual(["2"]);
  });

  it("generates RUIDs, each a new one", () => {
    const { run, held, answer } = world(`
      CALL_FUNCTION @resource_package "NonFungibleResourceManager" "create_ruid_non_fungible_with_initial_supply"
        Enum<OwnerRole::None>() true ${schema()} Array<Tuple>(Tuple(${DATA}))
        Tuple(${ANYBODY}, None, None, None, None, None, None)
        Tuple(Map<String, Tuple>(), Map<String, Enum>()) None;`);
    run(`
      MINT_RUID_NON_FUNGIBLE @token Array<Tuple>(Tuple(${DATA}), Tuple(${DATA}));
      CALL_METHOD @token "mint_single_ruid" ${DATA};
      ${DEPOSIT}`);
    expect(held("alice")).toEqual(Array(4).fill(expect.stringMatching(/^\{.{67}\}$/)));
    expect(answer(SUPPLY)).toEqual(["4"]);
    expect(answer(`CALL_METHOD @token "get_resource_type";`)).toEqual([[]]);
  });

  it.each([
    [
      { supply: ["<a>"] },
      "NonFungibleIdTypeDoesNotMatch: <a> is a String id, and this resource has Integer ids",
    ],
    [{ idType: "RUID", supply: [] }, "NonFungibleLocalIdProvidedForRUIDType"],
    [{ data: `Tuple("A1", 1u8)` }, "BlueprintPayloadValidationError"],
    [
      { type: schema({ mutable: `"price"` }) },
      'MutableFieldDoesNotExist: the data has no field "price" to make mutable, only seat and used',
    ],
    [{ type: schema({ id: wellKnown(66) }) }, "MissingFieldNames"],
    [
      { type: schema({ id: wellKnown(12) }) },
      "NotATuple: the data of a non-fungible must be a Tuple, not a String",
    ],
    [{ type: schema({ id: "Enum<1u8>(1u64)" }) }, "InvalidLocalTypeId"],
    [{ type: schema({ names: `"seat"` }) }, "SchemaValidationError"],
    [
      { type: `Enum<1u8>(Tuple(@resource_package, "FungibleVault", "Ticket"), Array<String>())` },
      "BlueprintTypeNotFound",
    ],
  ])("refuses bad settings (%#)", (settings, refusal) => {
    expect(world().refusal(createTickets(settings) + DEPOSIT)).toContain(refusal);
  });
});

describe("a non-fungible resource", () => {
  it("updates a mutable field and leaves the rest", () => {
    const { run, answer } = tickets();
    run(update("#1#", "used", "true"));
    expect([answer(read("#1#")), answer(read("#2#"))]).toEqual([
      ["A1", true],
      ["A1", false],
    ]);
  });

  it("forgets the data of a burnt id, and never uses the id again", () => {
    const { run, answer, refusal } = tickets();
    expect(run(burn("#2#"))).toEqual(["vault WithdrawEvent", "token BurnNonFungibleResourceEvent"]);
    expect([answer(exists("#1#")), answer(exists("#2#")), answer(SUPPLY)]).toEqual([true, false, ["3"]]);
    expect(refusal(read("#2#"))).toBe("NonFungibleNotFound: #2# of token does not exist");
    for (const manifest of [mint("#2#"), update("#2#", "used", "true")]) {
      expect(refusal(manifest)).toBe(
        "KeyValueEntryLocked: #2# of token was burnt, and a burnt id can never be used again",
      );
    }
  });

  it("takes by amount from the front of a bucket, whose last id fills each gap", () => {
    const { run, held } = tickets();
    run(`
      CALL_METHOD @alice "withdraw_non_fungibles" @token ${ids("#1#", "#2#", "#3#", "#4#")};
      TAKE_FROM_WORKTOP @token Decimal("1") Bucket("first");
      TAKE_FROM_WORKTOP @token Decimal("1") Bucket("second");
      CALL_METHOD @bob "deposit_batch" Array<Bucket>(Bucket("first"), Bucket("second"));
      ${DEPOSIT}`);
    expect([held("alice"), held("bob")]).toEqual([
      ["#2#", "#3#"],
      ["#1#", "#4#"],
    ]);
  });

  it("refuses ids of one's own for a resource with RUIDs", () => {
    expect(tickets({ idType: "RUID", supply: null }).refusal(mint("#1#"))).toMatch(
      /^InvalidNonFungibleIdType.*MINT_RUID/,
    );
  });

  it("lets nobody mint or update by default", () => {
    const { refusal } = tickets({ roles: {} });
    for (const manifest of [mint("#9#"), update("#1#", "used", "true"), burn("#1#")]) {
      expect(refusal(manifest)).toMatch(/^Unauthorized/);
    }
  });

  it("keeps buckets out of data, even where the schema allows anything", () => {
    const { refusal } = tickets({ type: schema({ second: 64 }) });
    const manifest = `TAKE_ALL_FROM_WORKTOP @xrd Bucket("b"); ${update("#1#", "used", `Bucket("b")`)}`;
    expect(refusal(manifest)).toMatch(/^BlueprintPayloadValidationError.*cannot hold/);
  });

  it.each([
    [mint("#1#"), "NonFungibleAlreadyExists: #1# of token exists already"],
    [mint("<a>"), "NonFungibleIdTypeDoesNotMatch"],
    [`MINT_NON_FUNGIBLE @token ${entries(["#9#"], `Tuple("A1")`)};`, "BlueprintPayloadValidationError"],
    [`MINT_RUID_NON_FUNGIBLE @token Array<Tuple>(Tuple(${DATA}));`, "InvalidNonFungibleIdType"],
    [`CALL_METHOD @token "mint_single_ruid" ${DATA};`, "InvalidNonFungibleIdType"],
    [update("#1#", "seat", `"B2"`), 'UnknownMutableFieldName: token has no mutable field "seat", only used'],
    [update("#1#", "used", `"yes"`), "BlueprintPayloadValidationError"],
    [update("#9#", "used", "true"), "NonFungibleNotFound"],
    [burn("#1#", "#8#", "#9#"), "MissingId: alice does not hold #8# or #9# of token"],
    [
      `CALL_METHOD @alice "withdraw" @token Decimal("5");`,
      "NotEnoughAmount: alice holds 4 token, but 5 was asked for",
    ],
    [
      `CALL_METHOD @alice "withdraw" @token Decimal("0.5");`,
      "InvalidAmount: an amount of token must be a whole number",
    ],
    [
      `CALL_METHOD @alice "withdraw" @token Decimal("4294967296");`,
      "InvalidAmount: an amount of token can be at most 4294967295",
    ],
  ])("refuses a bad call (%#)", (manifest, refusal) => {
    expect(tickets().refusal(manifest + DEPOSIT)).toContain(refusal);
  });
});
