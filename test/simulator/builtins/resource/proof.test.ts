import { describe, expect, it } from "vitest";
import { ANYBODY, createTickets, createToken, DEPOSIT, ids, world } from "./world.js";

const tokens = () => world(createToken({ divisibility: 2, roles: { burn: ANYBODY } }));
const tickets = () => world(createTickets());
const prove = (amount, who = "alice") =>
  `CALL_METHOD @${who} "create_proof_of_amount" @token Decimal("${amount}");`;
const proveIds = (...list) => `CALL_METHOD @alice "create_proof_of_non_fungibles" @token ${ids(...list)};`;
const withdraw = (amount) => `CALL_METHOD @alice "withdraw" @token Decimal("${amount}");`;
const withdrawIds = (...list) => `CALL_METHOD @alice "withdraw_non_fungibles" @token ${ids(...list)};`;
const ALL = `TAKE_ALL_FROM_WORKTOP @token Bucket("b");`;
const POP_AND_DROP = `POP_FROM_AUTH_ZONE Proof("last"); DROP_PROOF Proof("last");`;
const ofAmount = (amount) => `CREATE_PROOF_FROM_AUTH_ZONE_OF_AMOUNT @token Decimal("${amount}") Proof("p");`;
const ofIds = (...list) => `CREATE_PROOF_FROM_AUTH_ZONE_OF_NON_FUNGIBLES @token ${ids(...list)} Proof("p");`;
const OF_ALL = `CREATE_PROOF_FROM_AUTH_ZONE_OF_ALL @token Proof("p");`;
const CLEAR = "DROP_AUTH_ZONE_REGULAR_PROOFS;";

/** How much of Alice's vault is locked after these instructions. */
function locked({ refusal }, manifest) {
  const message = refusal(manifest + withdraw(1000) + DEPOSIT);
  expect(message).toContain("but 1000 was asked for");
  return /locked ([\d.]+)/.exec(message)?.[1] ?? "0";
}

describe("proofs of a vault", () => {
  it("lock the largest amount that any of them shows", () => {
    const { run, refusal } = tokens();
    run(prove(30) + prove(60) + withdraw(40) + DEPOSIT);
    expect(refusal(prove(30) + prove(60) + withdraw(41) + DEPOSIT)).toBe(
      "InsufficientBalance: alice holds 100 token, of which proofs have locked 60, but 41 was asked for",
    );
  });

  it.each([
    [prove(30) + prove(60) + POP_AND_DROP, "30"],
    [prove(60) + prove(60) + POP_AND_DROP, "60"],
    [prove(60) + CLEAR, "0"],
    [
      `${prove(60)} POP_FROM_AUTH_ZONE Proof("p"); CLONE_PROOF Proof("p") Proof("q"); DROP_PROOF Proof("p");`,
      "60",
    ],
    [
      `${prove(60)} POP_FROM_AUTH_ZONE Proof("p"); CLONE_PROOF Proof("p") Proof("q"); DROP_NAMED_PROOFS;`,
      "0",
    ],
    [prove(60) + ofAmount(25) + CLEAR, "25"],
    [prove(30) + prove(60) + OF_ALL + CLEAR, "60"],
  ])("keep their lock until the last is dropped (%#)", (manifest, amount) => {
    expect(locked(tokens(), manifest)).toBe(amount);
  });

  it.each([
    [proveIds("#1#", "#2#") + proveIds("#2#", "#3#"), "3"],
    [proveIds("#1#", "#2#") + proveIds("#2#", "#3#") + POP_AND_DROP, "2"],
    [proveIds("#1#", "#2#") + proveIds("#2#", "#3#") + OF_ALL + CLEAR, "3"],
    [proveIds("#1#", "#2#") + proveIds("#3#") + ofIds("#1#", "#3#") + CLEAR, "2"],
    [proveIds("#1#", "#2#") + ofAmount(1) + CLEAR, "1"],
  ])("lock each id once (%#)", (manifest, amount) => {
    expect(locked(tickets(), manifest)).toBe(amount);
  });

  it("leave nothing locked after the transaction", () => {
    const { run, held } = tickets();
    run(proveIds("#1#") + withdrawIds("#2#") + DEPOSIT);
    run(withdrawIds("#1#") + DEPOSIT);
    expect(held("alice")).toHaveLength(4);
  });
});

describe("proofs of a bucket", () => {
  it.each([
    [tokens, withdraw(4), `OF_AMOUNT Bucket("b") Decimal("1")`],
    [tokens, withdraw(4), `OF_ALL Bucket("b")`],
    [tickets, withdraw(4), `OF_NON_FUNGIBLES Bucket("b") ${ids("#1#")}`],
    [tickets, withdraw(4), `OF_ALL Bucket("b")`],
  ])("keep it out of a vault until they are dropped (%#)", (make, fill, kind) => {
    const { run, refusal, held } = make();
    const before = held("alice");
    const start = `${fill} ${ALL} CREATE_PROOF_FROM_BUCKET_${kind} Proof("p"); PUSH_TO_AUTH_ZONE Proof("p");`;
    const end = `CALL_METHOD @alice "deposit" Bucket("b");`;
    expect(refusal(start + end)).toMatch(/^NodeBorrowed/);
    run(start + CLEAR + end);
    expect(held("alice")).toEqual(before);
  });
});

describe("the auth zone", () => {
  it("adds up proofs of different vaults, drawing on the first one first", () => {
    const ledger = tokens();
    ledger.run(`${withdraw(40)} CALL_METHOD @bob "deposit_batch" Expression("ENTIRE_WORKTOP");`);
    expect(locked(ledger, prove(40, "bob") + prove(60) + ofAmount(50) + CLEAR)).toBe("10");
  });

  it("cannot compose past a proof of the other kind of resource, as on the network", () => {
    const { run, refusal } = tickets();
    const xrd = `CALL_METHOD @alice "create_proof_of_amount" @xrd Decimal("1");`;
    run(`CALL_METHOD @faucet "free"; ${DEPOSIT}`);
    expect(refusal(xrd + proveIds("#1#") + OF_ALL)).toMatch(/^Trap/);
    expect(refusal(proveIds("#1#") + xrd + OF_ALL)).toMatch(/^Trap/);
    run(proveIds("#1#") + proveIds("#1#") + xrd + OF_ALL);
  });

  it("keeps signatures when it drops regular proofs, and the other way round", () => {
    const ledger = tokens();
    ledger.run(CLEAR + withdraw(1) + DEPOSIT);
    ledger.run(`${prove(5)} DROP_AUTH_ZONE_SIGNATURE_PROOFS; ${ofAmount(5)}`);
    for (const drop of ["DROP_AUTH_ZONE_SIGNATURE_PROOFS;", "DROP_AUTH_ZONE_PROOFS;"]) {
      expect(ledger.refusal(drop + withdraw(1) + DEPOSIT)).toMatch(/^Unauthorized/);
    }
    expect(ledger.refusal(`${prove(5)} DROP_AUTH_ZONE_PROOFS; ${ofAmount(5)}`)).toMatch(
      /^InsufficientBaseProofs/,
    );
  });
});

it.each([
  [tokens, prove(0), "EmptyProofNotAllowed: a proof cannot be empty, and this one would be of 0 token"],
  [tokens, prove("0.001"), "InvalidAmount"],
  [tokens, prove(60) + prove(101), "InsufficientBalance: alice holds 100 token, but 101 was asked for"],
  [
    tokens,
    `${withdraw(1)} ${ALL} CREATE_PROOF_FROM_BUCKET_OF_AMOUNT Bucket("b") Decimal("2") Proof("p"); DROP_ALL_PROOFS; BURN_RESOURCE Bucket("b");`,
    "InsufficientBalance: the bucket holds 1 token, but 2 was asked for",
  ],
  [
    tokens,
    prove(30) + prove(60) + ofAmount(61),
    "InsufficientBaseProofs: the proofs in the auth zone show 60 token, but 61 was asked for",
  ],
  [tokens, prove(30) + ofAmount("0.001"), "InvalidAmount"],
  [tokens, prove(30) + ofIds("#1#"), "NonFungibleOperationNotSupported"],
  [tokens, OF_ALL, "EmptyProofNotAllowed"],
  [tickets, proveIds(), "EmptyProofNotAllowed"],
  [tickets, proveIds("#9#"), "MissingId"],
  [
    tickets,
    proveIds("#1#") + withdrawIds("#1#"),
    "MissingId: alice holds #1# of token, but locked by a proof",
  ],
  [
    tickets,
    `${withdrawIds("#1#")} ${ALL} CREATE_PROOF_FROM_BUCKET_OF_NON_FUNGIBLES Bucket("b") ${ids("#2#")} Proof("p"); DROP_ALL_PROOFS; RETURN_TO_WORKTOP Bucket("b");`,
    "MissingNonFungibleLocalId: the bucket does not hold #2# of token",
  ],
  [
    tickets,
    proveIds("#1#") + ofIds("#1#", "#2#"),
    "InsufficientBaseProofs: the proofs in the auth zone do not show #2# of token",
  ],
  [tickets, proveIds("#1#") + ofAmount(2), "InsufficientBaseProofs"],
])("refuses a proof that cannot be (%#)", (make, manifest, refusal) => {
  expect(make().refusal(manifest + DEPOSIT)).toContain(refusal);
});
