import { expect, it } from "vitest";
import { ANYBODY, createTickets, createToken, DEPOSIT, ids, schema, world } from "./world.js";

const prove = (amount: number, who = "alice") =>
  `CALL_METHOD @${who} "create_proof_of_amount" @token Decimal("${amount}");`;
const proveIds = (...list: string[]) =>
  `CALL_METHOD @alice "create_proof_of_non_fungibles" @token ${ids(...list)};`;
const withdraw = (amount: number | string, who = "alice") =>
  `CALL_METHOD @${who} "withdraw" @token Decimal("${amount}");`;

it("locks the largest proof's amount, in whatever order the proofs were made", () => {
  const { refusal } = world(createToken());
  expect(refusal(prove(60) + prove(30) + withdraw(41) + DEPOSIT)).toContain("proofs have locked 60");
});

it("counts locked ids in a vault's amount, and lists no more ids than were asked for", () => {
  const { answer } = world(createTickets());
  expect(answer(`${proveIds("#1#", "#2#")} CALL_METHOD @alice "balance" @token;`)).toBe("4");
  expect(
    answer(`${proveIds("#2#", "#3#")} CALL_METHOD @alice "non_fungible_local_ids" @token 1u32;`),
  ).toEqual(["#2#"]);
});

it("names only the ids that a vault lacks", () => {
  const { refusal } = world(createTickets());
  const manifest = `CALL_METHOD @alice "withdraw_non_fungibles" @token ${ids("#9#", "#1#", "#8#")}; ${DEPOSIT}`;
  expect(refusal(manifest)).toBe("MissingId: alice does not hold #9# or #8# of token");
});

it("refuses an id that a bucket lacks, and takes no other in its place", () => {
  const { refusal } = world(createTickets());
  const manifest = `${withdraw(2)} TAKE_ALL_FROM_WORKTOP @token Bucket("b");
    CREATE_PROOF_FROM_BUCKET_OF_NON_FUNGIBLES Bucket("b") ${ids("#9#")} Proof("p");`;
  expect(refusal(manifest)).toBe("MissingNonFungibleLocalId: the bucket does not hold #9# of token");
});

it("composes a fraction of a fungible, and draws on a vault once for all its proofs", () => {
  const { run, refusal } = world(createToken());
  run(`${withdraw(50)} CALL_METHOD @bob "deposit_batch" Expression("ENTIRE_WORKTOP");`);
  const composed = `${prove(10)} ${prove(10)} ${prove(10, "bob")}
    CREATE_PROOF_FROM_AUTH_ZONE_OF_AMOUNT @token Decimal("12.5") Proof("p"); DROP_AUTH_ZONE_REGULAR_PROOFS;`;
  expect(refusal(composed + withdraw(50) + DEPOSIT)).toContain("proofs have locked 10,");
  expect(refusal(composed + withdraw(50, "bob") + DEPOSIT)).toContain("proofs have locked 2.5,");
});

it("lets the first field of a non-fungible's data be mutable", () => {
  const { run, answer } = world(
    createTickets({ type: schema({ mutable: '"seat"' }), roles: { update: ANYBODY } }),
  );
  run('CALL_METHOD @token "update_non_fungible_data" NonFungibleLocalId("#1#") "seat" "B2";');
  expect(answer('CALL_METHOD @token "get_non_fungible" NonFungibleLocalId("#1#");')).toEqual(["B2", false]);
});

it("drops named proofs in the network's order, which decides the order of the ids that they free", () => {
  const { answer } = world(createTickets());
  const proveOne = (id: number) =>
    `CREATE_PROOF_FROM_BUCKET_OF_NON_FUNGIBLES Bucket("b") ${ids(`#${id}#`)} Proof("p${id}");`;
  const kept =
    answer(`${withdraw(4)} TAKE_ALL_FROM_WORKTOP @token Bucket("b"); ${[1, 2, 3, 4].map(proveOne).join("")}
    DROP_PROOF Proof("p1"); DROP_NAMED_PROOFS; RETURN_TO_WORKTOP Bucket("b");
    TAKE_FROM_WORKTOP @token Decimal("2") Bucket("two"); CALL_METHOD @bob "deposit" Bucket("two"); ${DEPOSIT}
    CALL_METHOD @bob "non_fungible_local_ids" @token 9u32;`);
  expect(kept.toSorted()).toEqual(["#1#", "#4#"]);
});
