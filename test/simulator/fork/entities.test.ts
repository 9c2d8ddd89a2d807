import { describe, expect, it } from "vitest";
import { Ledger } from "../../../src/index.js";
import { encodeBech32 } from "../../../src/values/address.js";
import {
  at,
  call,
  codesOf,
  give,
  ids,
  keep,
  MARKET,
  market,
  Origin,
  outcomeOf,
  pay,
  swapOn,
  type Tamper,
  withdraw,
} from "../../support/fork.js";

const range = (count: number) => Array.from({ length: count }, (_, index) => index + 1);
const requires = (badge: string) => `Enum<AccessRule::Protected>(Enum<0u8>(Enum<0u8>(${badge})))`;
const mintTicket = (id: number, data = "Tuple(9u8, false)") =>
  `MINT_NON_FUNGIBLE ${at("ticket")} Map<NonFungibleLocalId, Tuple>(NonFungibleLocalId("#${id}#") => Tuple(${data}));\n` +
  keep();
const asked = (origin: Origin, end: string) =>
  origin.requests.filter(({ path }) => path.endsWith(end)).length;

describe("resources", () => {
  const origin = market();
  origin.commit(call("alice", "burn_non_fungibles", `${at("ticket")} ${ids("#4#")}`));

  it.each([
    ["an overdraft", withdraw("bob", 501, "xrd") + keep("bob"), "InsufficientBalance"],
    ["a resource that the account never had", withdraw("bob", 1, "usd") + keep("bob"), "VaultDoesNotExist"],
    ["too many decimal places", withdraw("alice", 0.001, "eur") + keep(), "InvalidAmount"],
    [
      "a mint",
      `MINT_FUNGIBLE ${at("usd")} Decimal("5");` + call("usd", "get_total_supply") + keep(),
      "success",
    ],
    ["a mint without the badge", `MINT_FUNGIBLE ${at("usd")} Decimal("5");` + give("bob"), "Unauthorized"],
    ["a new id", mintTicket(9), "success"],
    ["an id that exists", mintTicket(1), "NonFungibleAlreadyExists"],
    ["an id that was burnt", mintTicket(4), "KeyValueEntryLocked"],
    ["data of another type", mintTicket(9, 'Tuple("row")'), "BlueprintPayloadValidationError"],
    [
      "an id that the account lacks",
      call("alice", "withdraw_non_fungibles", `${at("ticket")} ${ids("#4#")}`) + keep(),
      "MissingId",
    ],
    ["ids taken by amount", withdraw("alice", 2, "ticket") + give("bob"), "success"],
    [
      "an update of data",
      call("ticket", "update_non_fungible_data", 'NonFungibleLocalId("#2#") "used" true') +
        call("ticket", "get_non_fungible", 'NonFungibleLocalId("#2#")') +
        keep(),
      "success",
    ],
    [
      "an update of a fixed field",
      call("ticket", "update_non_fungible_data", 'NonFungibleLocalId("#2#") "row" 1u8') + keep(),
      "UnknownMutableFieldName",
    ],
    ["a change of metadata", `SET_METADATA ${at("usd")} "note" Enum<0u8>("hi");` + keep(), "success"],
    [
      "the faucet",
      call("faucet", "lock_fee", 'Decimal("50")') + call("faucet", "free") + give("bob"),
      "success",
    ],
    ["an address that does not exist", call("nobody", "free"), "ReferencedNodeDoesNotExist"],
  ])("agree on %s", async (_, text, expected) => {
    origin.variables.nobody ??= origin.run(`CALL_FUNCTION ${at("market")} "Book" "new";`).newEntities[0];
    await origin.agrees(text, expected);
  });

  it("agree on a locked entry of metadata", async () => {
    origin.commit(
      `SET_METADATA ${at("usd")} "site" Enum<0u8>("a"); LOCK_METADATA ${at("usd")} "site";` + keep(),
    );
    await origin.agrees(`SET_METADATA ${at("usd")} "site" Enum<0u8>("b");` + keep(), "KeyValueEntryLocked");
  });

  it("list the assumption that an empty entry is not locked", async () => {
    origin.commit(`LOCK_METADATA ${at("usd")} "gone";` + keep());
    expect(
      codesOf(await origin.onFork(`SET_METADATA ${at("usd")} "gone" Enum<0u8>("b");` + keep())),
    ).toContain("fork-unlocked");
    expect(
      codesOf(await origin.onFork(`SET_METADATA ${at("usd")} "symbol" Enum<0u8>("b");` + keep())),
    ).not.toContain("fork-unlocked");
  });

  it("recall from a vault by its address, and assume that a freezable one is not frozen", async () => {
    const controlled = new Origin({
      resources: { gold: { freezer: "bob", recaller: "bob" } },
      accounts: { alice: { balances: { gold: 9 } }, bob: {} },
    });
    const transfer = withdraw("alice", 1, "gold") + give("bob");
    const receipt = await controlled.agrees(transfer);
    expect(codesOf(receipt)).toContain("fork-not-frozen");
    controlled.variables.vault = receipt.balanceChanges.find(({ amount }) => amount === "-1")?.vault ?? "";
    await controlled.agrees(`RECALL_FROM_VAULT ${at("vault")} Decimal("3");` + keep("bob"));
  });

  it("cost no request when they are new, and get the addresses that the origin would give", async () => {
    await origin.onFork(keep());
    const baseline = origin.requests.length;
    const receipt = await origin.agrees(
      `CREATE_FUNGIBLE_RESOURCE_WITH_INITIAL_SUPPLY Enum<0u8>() true 18u8 Decimal("5") Tuple(None, None, None, None, None, None) Tuple(Map<String, Tuple>(), Map<String, Enum>()) None;
      CREATE_ACCOUNT;` + keep(),
    );
    const sent = JSON.stringify(origin.requests);
    expect(receipt.newEntities).toHaveLength(2);
    for (const address of [...receipt.newEntities, ...receipt.balanceChanges.map(({ vault }) => vault)])
      expect(sent).not.toContain(address);
    // The two are the resource of accounts' owner badges, and the id that is minted of it.
    expect(origin.requests.length).toBeLessThanOrEqual(baseline + 2);
  });
});

describe("a Gateway that keeps no state changes", () => {
  const origin = market();
  const withoutChanges: Tamper = (path, body) => {
    if (path === "/stream/transactions") for (const { receipt } of body.items) delete receipt.state_updates;
  };
  const update = call("ticket", "update_non_fungible_data", 'NonFungibleLocalId("#2#") "used" true') + keep();

  it.each([
    ["a swap", swapOn("book"), ["fork-resource-features"]],
    ["a mint", mintTicket(9), ["fork-resource-features", "fork-data-type"]],
    ["an update", update, ["fork-resource-features", "fork-data-type"]],
    [
      "a new entry",
      pay("alice", 5, "xrd") + call("book", "stock", `Bucket("b") ${at("xrd")}`),
      ["fork-store-types"],
    ],
  ])("gives the same outcome for %s, under more assumptions", async (_, text, more) => {
    const [usual, receipt] = [await origin.agrees(text), await origin.onFork(text, {}, withoutChanges)];
    expect(outcomeOf(receipt)).toEqual(outcomeOf(usual));
    expect(codesOf(receipt).filter((code) => !codesOf(usual).includes(code))).toEqual(more);
  });

  it("ends as incomplete where the position of a mutable field is unknown", async () => {
    const receipt = await origin.onFork(update, {}, (path, body, request) =>
      path.endsWith("/schemas") ? new Response("", { status: 404 }) : withoutChanges(path, body, request),
    );
    expect(receipt).toMatchObject({
      status: "incomplete",
      error: { line: 1, message: expect.stringContaining("mutable fields") },
    });
  });
});

describe("long lists", () => {
  const tokens = range(105).map((number) => `token${number}`);
  const origin = new Origin({
    resources: {
      ...Object.fromEntries(tokens.map((name) => [name, {}])),
      seat: { type: "non-fungible" },
      spare: { owner: "bob" },
    },
    accounts: {
      alice: {
        balances: {
          ...Object.fromEntries(tokens.map((name) => [name, 5])),
          seat: range(250).map((id) => `#${id}#`),
        },
      },
      bob: { balances: { spare: 5 } },
    },
  });

  it("finds each vault of an account, within the limit of 20 addresses a request", async () => {
    await origin.agrees(
      [...tokens.slice(0, 12), ...tokens.slice(-12), "spare"]
        .map((name) => call("alice", "balance", at(name)))
        .join(""),
    );
    expect(Math.max(...origin.requests.map(({ body }) => body.addresses?.length ?? 0))).toBe(20);
    expect(asked(origin, "/fungible-vaults/")).toBeGreaterThan(1);
  }, 60_000);

  it("looks up named ids of a large vault in one request", async () => {
    await origin.agrees(
      call("alice", "withdraw_non_fungibles", `${at("seat")} ${ids("#7#", "#250#")}`) + give("bob"),
    );
    expect([asked(origin, "/location"), asked(origin, "/ids")]).toEqual([1, 0]);
    await origin.agrees(
      call("alice", "withdraw_non_fungibles", `${at("seat")} ${ids("#251#")}`) + give("bob"),
      "MissingId",
    );
  });

  it("reads every page of ids to take some by amount", async () => {
    await origin.agrees(withdraw("alice", 3, "seat") + give("bob"));
    expect(asked(origin, "/ids")).toBe(3);
  });

  it("ends as incomplete if there are too many to read", async () => {
    const receipt = await origin.onFork(withdraw("alice", 3, "seat") + give("bob"), {}, (path, body) => {
      if (path.endsWith("/ids")) body.total_count = 10_001;
    });
    expect(receipt).toMatchObject({
      status: "incomplete",
      error: { code: "MissingState", message: expect.stringContaining("100 pages") },
    });
  });

  it("finds metadata on a later page", async () => {
    origin.commit(
      range(110)
        .map((key) => `SET_METADATA ${at("spare")} "k${key}" Enum<2u8>(${key}u8);`)
        .join("") + keep("bob"),
    );
    await origin.agrees(
      [1, 55, 110, 111].map((key) => `CALL_METADATA_METHOD ${at("spare")} "get" "k${key}";`).join(""),
    );
    expect(asked(origin, "/metadata")).toBe(2);
  });
});

describe("accounts and identities", () => {
  const origin = new Origin({ ...MARKET, identities: { persona: {} } });
  const send = (resource: string, badge = "None") =>
    withdraw("alice", 1, resource) +
    call("bob", "try_deposit_batch_or_abort", `Expression("ENTIRE_WORKTOP") ${badge}`);

  it("keep their deposit rules, preferences and depositors", async () => {
    const badge = `Enum<1u8>(${at("ticket")})`;
    origin.commit(
      call("bob", "set_default_deposit_rule", "Enum<DefaultDepositRule::Reject>()") +
        call("bob", "set_resource_preference", `${at("eur")} Enum<ResourcePreference::Allowed>()`) +
        call("bob", "add_authorized_depositor", badge),
    );
    await origin.agrees(send("usd"), "NotAllBucketsCouldBeDeposited");
    await origin.agrees(send("eur"));
    await origin.agrees(
      call("alice", "create_proof_of_non_fungibles", `${at("ticket")} ${ids("#1#")}`) +
        send("usd", `Some(${badge})`),
    );
  });

  it("are created on first use, if the network has not seen their key", async () => {
    origin.variables.carol = new Ledger({ network: "stokenet" }).newAccount();
    const { newEntities } = await origin.agrees(withdraw("alice", 1, "usd") + give("carol"));
    expect(newEntities).toEqual([origin.variables.carol]);
  });

  it("let an identity be securified", () => origin.agrees(call("persona", "securify") + keep()));

  it("are signed for only by those who are named, if any is", async () => {
    await origin.agrees(send("eur"), "Unauthorized", { signers: ["bob"] });
    await origin.agrees(send("eur"), "success", { signers: ["alice"] });
  });

  it("sign the subintent that uses them", async () => {
    const child = withdraw("alice", 3, "eur") + 'YIELD_TO_PARENT Expression("ENTIRE_WORKTOP");';
    const id = encodeBech32({
      prefix: "subtxid",
      network: origin.started.names.network,
      hex: "ab".repeat(32),
    });
    const parent =
      `USE_CHILD NamedIntent("child") Intent("${id}"); YIELD_TO_CHILD NamedIntent("child");` + give("bob");
    await origin.agrees(parent, "success", { children: { child: { text: child } } });
  });

  it.each([
    ["a resource", requires(`Enum<1u8>(${at("eur")})`), "success"],
    ["an amount", `Enum<2u8>(Enum<0u8>(Enum<1u8>(Decimal("50"), ${at("eur")})))`, "success"],
    [
      "two of three ids",
      `Enum<2u8>(Enum<0u8>(Enum<2u8>(2u8, Array<Enum>(${[1, 2, 3].map((id) => `Enum<0u8>(NonFungibleGlobalId("\${ticket}:#${id}#"))`).join()}))))`,
      "success",
    ],
    ["nobody", "Enum<AccessRule::DenyAll>()", "failure"],
    [
      "a component",
      requires(
        'Enum<1u8>(Address("resource_tdx_2_1nfxxxxxxxxxxglcllrxxxxxxxxx002350006550xxxxxxxxxqtcnwk"))',
      ),
      "failure",
    ],
  ])("whose owner is %s", async (_, rule, status) => {
    origin.commit(`CREATE_ACCOUNT_ADVANCED Enum<OwnerRole::Fixed>(${rule}) None;`, "shared");
    origin.commit(withdraw("alice", 5, "usd") + give("shared"));
    const text = withdraw("shared", 5, "usd") + give("alice");
    expect(origin.run(text).error?.code).toBe("Unauthorized");
    for (const signers of [undefined, ["shared"]]) {
      const receipt = await origin.onFork(text, { signers });
      expect(receipt.status).toBe(status);
      expect(codesOf(receipt).includes("owner-signature")).toBe(status === "success");
    }
    expect((await origin.onFork("DROP_ALL_PROOFS;" + text)).error?.code).toBe("Unauthorized");
  });
});

describe("access controllers", () => {
  const origin = new Origin({
    accounts: { alice: { balances: { xrd: 100 } }, bob: {}, carol: {}, safe: { balances: { xrd: 70 } } },
    accessControllers: {
      shield: {
        controls: "safe",
        primary: "alice",
        recovery: "bob",
        confirmation: "carol",
        delayMinutes: 5,
        recoveryFee: 20,
      },
    },
  });
  const spend = withdraw("safe", 7, "xrd") + give("bob");
  const rules = "Tuple(Enum<0u8>(), Enum<1u8>(), Enum<0u8>()) Some(9u32)";

  it("prove a securified account's badge", async () => {
    await origin.agrees(call("shield", "create_proof") + spend, "success", { signers: ["alice"] });
    const { status, assumptions } = await origin.onFork(call("shield", "create_proof") + spend);
    expect(status).toBe("success");
    expect(assumptions.map(({ message }) => message)).toContain("The primary role of ${shield} signs.");
  });

  it("need not be called, since the owner is assumed to show its badge", async () => {
    const { status, assumptions } = await origin.onFork(spend, { signers: ["safe"] });
    expect(status).toBe("success");
    expect(assumptions[1].message).toMatch(
      /^The owner of \$\{safe\} signs, and shows a proof of \[\w+\] of Account Owner Badges/,
    );
  });

  it("keep a recovery that is under way, a lock and their fee vault", async () => {
    const asBob = { signers: ["bob"] };
    origin.run(
      call("shield", "initiate_recovery_as_recovery", rules) + call("shield", "lock_primary_role"),
      asBob,
      true,
    );
    await origin.agrees(
      call("shield", "timed_confirm_recovery", rules),
      "TimedRecoveryDelayHasNotElapsed",
      asBob,
    );
    await origin.agrees(call("shield", "create_proof"), "OperationRequiresUnlockedPrimaryRole", {
      signers: ["alice"],
    });
    await origin.agrees(
      call("shield", "lock_recovery_fee", 'Decimal("9")') +
        call("shield", "quick_confirm_recovery_role_recovery_proposal", rules),
      "success",
      { signers: ["carol"] },
    );
  });
});

describe("pools", () => {
  const pool = (reserves: Record<string, number>, unit: string) => ({
    reserves,
    unit,
    manager: "anybody",
    owner: "alice",
  });
  const origin = new Origin({
    resources: { usd: {}, eur: {} },
    accounts: {
      alice: { balances: { xrd: 500, usd: 500, eur: 500, one_unit: 10, two_unit: 10, multi_unit: 10 } },
    },
    pools: {
      one: pool({ usd: 70 }, "one_unit"),
      two: pool({ usd: 70, eur: 30 }, "two_unit"),
      multi: pool({ eur: 70, usd: 30, xrd: 9 }, "multi_unit"),
    },
  });

  it.each(["one", "two", "multi"])("redeem the units of %s", (name) =>
    origin.agrees(pay("alice", 3, `${name}_unit`) + call(name, "redeem", 'Bucket("b")') + keep()),
  );

  it("take a contribution", () =>
    origin.agrees(
      pay("alice", 14, "usd") +
        pay("alice", 9, "eur", "c") +
        call("two", "contribute", 'Tuple(Bucket("b"), Bucket("c"))') +
        keep(),
    ));
});

describe("royalties and packages", () => {
  const origin = market();
  /** A Gateway does not give the address of a royalty vault. */
  const claimed = async (text: string) => {
    const receipt = await origin.onFork(text + keep());
    expect(codesOf(receipt)).toContain("fork-made-up-address");
    return receipt.balanceChanges.map(({ amount }) => amount).sort();
  };

  it("charge a component's royalty, and pay out what it has earned", async () => {
    origin.commit(
      `SET_COMPONENT_ROYALTY ${at("pool")} "protected_deposit" Enum<RoyaltyAmount::Usd>(Decimal("0.3"));` +
        keep(),
    );
    const { fee } = origin.commit(swapOn("dex"));
    expect((await origin.agrees(swapOn("dex"))).fee.royalties).toBe("4.999999999999999999");
    expect(await claimed(`CLAIM_COMPONENT_ROYALTIES ${at("pool")};`)).toEqual([
      `-${fee.royalties}`,
      fee.royalties,
    ]);
  });

  it("pay out what a package has earned", async () => {
    expect(await claimed(`CLAIM_PACKAGE_ROYALTIES ${at("market")};`)).toEqual(["-2", "2"]);
  });

  it.each([
    ["a new component", `CALL_FUNCTION ${at("market")} "Book" "new";`, "success"],
    ["a function's rule", `CALL_FUNCTION ${at("market")} "Book" "constructor";`, "Unauthorized"],
    ["a method's role", call("book", "close"), "Unauthorized"],
    ["a wrong argument", call("book", "swap", "1u8"), "BlueprintPayloadValidationError"],
    [
      "a new entry in a store",
      pay("alice", 5, "xrd") + call("book", "stock", `Bucket("b") ${at("xrd")}`),
      "success",
    ],
  ])("agree on %s", (_, text, expected) => origin.agrees(text, expected));

  it("end as incomplete at code that is not WebAssembly", async () => {
    const receipt = await origin.onFork(swapOn("dex"), {}, (_, body) => {
      for (const { details } of body.items ?? [])
        if (details?.codes) details.codes.items[0].vm_type = "Native";
    });
    expect(receipt).toMatchObject({ status: "incomplete", error: { code: "MissingCode" } });
  });
});

describe("validators", () => {
  const origin = new Origin({
    accounts: { alice: { balances: { xrd: 100, unit: 50 } }, bob: {} },
    validators: {
      validator: {
        owner: "bob",
        stake: 300,
        unitSupply: 200,
        stakeUnit: "unit",
        claimNft: "claim",
        claims: { alice: [11, 12] },
      },
    },
  });

  it("unstake after the delay of mainnet, with no request for the new claim", async () => {
    const receipt = await origin.agrees(
      pay("alice", 20, "unit") + call("validator", "unstake", 'Bucket("b")') + keep(),
    );
    expect(codesOf(receipt)).toContain("fork-consensus");
    expect(asked(origin, "/non-fungible/data")).toBe(0);
  });

  it("pay claims", () =>
    origin.agrees(pay("alice", 2, "claim") + call("validator", "claim_xrd", 'Bucket("b")') + keep()));

  it("keep what their owner has set", async () => {
    origin.variables.badges = "resource_tdx_2_1nfxxxxxxxxxxvdrwnrxxxxxxxxx004365253834xxxxxxxxxyerzzk";
    const asOwner =
      pay("bob", 1, "badges", "badge") +
      'CREATE_PROOF_FROM_BUCKET_OF_ALL Bucket("badge") Proof("p"); PUSH_TO_AUTH_ZONE Proof("p");';
    const done = 'DROP_AUTH_ZONE_REGULAR_PROOFS; RETURN_TO_WORKTOP Bucket("badge");' + keep("bob");
    origin.commit(
      asOwner +
        pay("alice", 9, "unit") +
        call("validator", "lock_owner_stake_units", 'Bucket("b")') +
        call("validator", "start_unlock_owner_stake_units", 'Decimal("4")') +
        call("validator", "update_fee", 'Decimal("0.5")') +
        call("validator", "update_accept_delegated_stake", "false") +
        done,
    );
    await origin.agrees(
      pay("alice", 1, "xrd") + call("validator", "stake", 'Bucket("b")') + keep(),
      "ValidatorIsNotAcceptingDelegatedStake",
    );
    const fork = await origin.fork();
    const { balanceChanges } = await fork.load(() => {
      const ledger = new Ledger({ fork });
      ledger.advanceEpochs(8064);
      return ledger.execute(asOwner + call("validator", "finish_unlock_owner_stake_units") + done, {
        variables: origin.variables,
      });
    });
    expect(balanceChanges.map(({ amount }) => amount).sort()).toEqual(["-4", "4"]);
  });
});

describe("lockers", () => {
  const origin = new Origin({
    resources: { usd: {}, ticket: { type: "non-fungible" } },
    accounts: { alice: { balances: { usd: 50 } }, bob: {} },
    lockers: { locker: { storer: "alice", claims: { bob: { usd: 30, ticket: ["#1#"] } } } },
  });

  it.each([
    ["a claim", call("locker", "claim", `${at("bob")} ${at("usd")} Decimal("12")`) + keep("bob"), "success"],
    [
      "a claim of ids",
      call("locker", "claim_non_fungibles", `${at("bob")} ${at("ticket")} ${ids("#1#")}`) + keep("bob"),
      "success",
    ],
    [
      "a claim of too much",
      call("locker", "claim", `${at("bob")} ${at("usd")} Decimal("31")`) + keep("bob"),
      "InsufficientBalance",
    ],
    [
      "a first claim for an account",
      pay("alice", 5, "usd") + call("locker", "store", `${at("alice")} Bucket("b") false`),
      "success",
    ],
  ])("agree on %s", (_, text, expected) => origin.agrees(text, expected));

  it("cannot be summed up, and say so", async () => {
    const fork = await origin.fork();
    const { locker: owner, usd: resource } = origin.variables;
    await expect(fork.load(() => new Ledger({ fork }).balanceOf({ owner, resource }))).rejects.toThrow(
      "cannot list the claimants",
    );
  });
});
