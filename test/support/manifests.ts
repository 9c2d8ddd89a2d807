import fc from "fast-check";
import { TestLedger } from "./ledger.js";

const OPEN = "Some(Tuple(Some(Enum<AccessRule::AllowAll>()), None))";
const NO_METADATA = "Tuple(Map<String, Tuple>(), Map<String, Enum>())";
const ALL_IDS = [1, 2, 3, 4, 5, 6];

const idList = (ids: number[]) =>
  `Array<NonFungibleLocalId>(${ids.map((id) => `NonFungibleLocalId("#${id}#")`).join(", ")})`;
const entries = (ids: number[]) =>
  `Map<NonFungibleLocalId, Tuple>(${ids.map((id) => `NonFungibleLocalId("#${id}#") => Tuple(Tuple())`).join(", ")})`;

/** Alice holds XRD, 100 `${coin}` and `${ticket}` 1 to 4; bob holds XRD. Anybody may mint and burn both. */
export function tradingLedger() {
  const ledger = new TestLedger().fund("alice", "bob");
  ledger.succeeds(
    `CREATE_FUNGIBLE_RESOURCE_WITH_INITIAL_SUPPLY Enum<OwnerRole::None>() true 1u8 Decimal("100")
       Tuple(${OPEN}, ${OPEN}, None, None, None, None) ${NO_METADATA} None;
     CREATE_NON_FUNGIBLE_RESOURCE_WITH_INITIAL_SUPPLY Enum<OwnerRole::None>() Enum<NonFungibleIdType::Integer>() true
       Enum<0u8>(Enum<0u8>(Tuple(Array<Enum>(), Array<Tuple>(), Array<Enum>())), Enum<0u8>(66u8), Array<String>())
       ${entries([1, 2, 3, 4])} Tuple(${OPEN}, ${OPEN}, None, None, None, None, None) ${NO_METADATA} None;
     CALL_METHOD Address("\${alice}") "deposit_batch" Expression("ENTIRE_WORKTOP");`,
    { names: ["coin", "ticket"] },
  );
  return ledger;
}

const address = (...names: string[]) => fc.constantFrom(...names).map((name) => `Address("\${${name}}")`);
const operands = fc.record({
  account: address("alice", "alice", "alice", "bob"),
  resource: address("xrd", "coin", "coin", "ticket"),
  amount: fc
    .constantFrom("0", "1", "1", "1", "2", "2", "3", "0.5", "0.25", "60", "-1")
    .map((amount) => `Decimal("${amount}")`),
  ids: fc.subarray(ALL_IDS, { maxLength: 2 }),
  pick: fc.nat(),
});

type Operands = typeof operands extends fc.Arbitrary<infer T> ? T : never;

/** Hands out names that are live, so that every manifest compiles. */
class Scope {
  readonly live: Record<string, string[]> = { Bucket: [], Proof: [] };
  private count = 0;

  make(kind: string) {
    const name = `${kind}("n${this.count++}")`;
    this.live[kind].push(name);
    return name;
  }

  take(kind: string, pick: number) {
    return this.live[kind].splice(pick % (this.live[kind].length || 1), 1)[0];
  }
}

const TICKET = 'Address("${ticket}")';
const withBucket = (write: (bucket: string, o: Operands, s: Scope) => string) => (o: Operands, s: Scope) => {
  const bucket = s.take("Bucket", o.pick);
  return bucket ? write(bucket, o, s) : "";
};
const withProof = (instruction: string) => (o: Operands, s: Scope) => {
  const proof = s.take("Proof", o.pick);
  return proof ? `${instruction} ${proof};` : "";
};

const withdraw = (o: Operands) => `CALL_METHOD ${o.account} "withdraw" ${o.resource} ${o.amount};`;

const CONSTRAINTS = (o: Operands) => [
  "Enum<ResourceConstraint::NonZeroAmount>()",
  `Enum<ResourceConstraint::ExactAmount>(Decimal("${o.ids.length}"))`,
  `Enum<ResourceConstraint::AtLeastAmount>(Decimal("${o.ids.length}"))`,
];
const constraints = (o: Operands) => `Map<Address, Enum>(${o.resource} => ${CONSTRAINTS(o)[o.pick % 3]})`;
const scopeOf = (o: Operands) => (o.pick % 2 ? "ONLY" : "INCLUDE");

type Step = (o: Operands, s: Scope) => string;

/** Mostly right, and with V2 assertions, so that a wrong verdict of the checker has a success to show it. */
const FLOW_STEPS: Step[] = [
  (o) => `${withdraw(o)} ASSERT_WORKTOP_RESOURCES_${scopeOf(o)} ${constraints(o)};`,
  (o) => `ASSERT_NEXT_CALL_RETURNS_${scopeOf(o)} ${constraints(o)}; ${withdraw(o)}`,
  (o) => `${withdraw(o)} ASSERT_WORKTOP_CONTAINS ${o.resource} ${o.amount};`,
  (o, s) => `${withdraw(o)} TAKE_ALL_FROM_WORKTOP ${o.resource} ${s.make("Bucket")};`,
  (o, s) =>
    `CALL_METHOD Address("\${alice}") "withdraw_non_fungibles" ${TICKET} ${idList([1, 2, 3])};
     TAKE_FROM_WORKTOP ${TICKET} Decimal("${o.pick % 3}") ${s.make("Bucket")};
     TAKE_NON_FUNGIBLES_FROM_WORKTOP ${TICKET} ${idList(o.ids)} ${s.make("Bucket")};`,
  () => 'CALL_METHOD Address("${faucet}") "free";',
  () => "CREATE_ACCOUNT;",
  () => "ASSERT_WORKTOP_IS_EMPTY;",
  withBucket(
    (bucket, o) =>
      `ASSERT_BUCKET_CONTENTS ${bucket} ${CONSTRAINTS(o)[o.pick % 3]}; RETURN_TO_WORKTOP ${bucket};`,
  ),
];

const STEPS: Step[] = [
  withdraw,
  withdraw,
  (o, s) => `${withdraw(o)} TAKE_FROM_WORKTOP ${o.resource} ${o.amount} ${s.make("Bucket")};`,
  (o) => `CALL_METHOD ${o.account} "withdraw_non_fungibles" ${TICKET} ${idList(o.ids)};`,
  (o) => `CALL_METHOD ${o.account} "burn" ${o.resource} ${o.amount};`,
  (o) => `CALL_METHOD ${o.account} "create_proof_of_amount" Address("\${coin}") ${o.amount};`,
  (o) => `CALL_METHOD ${o.account} "create_proof_of_non_fungibles" ${TICKET} ${idList(o.ids)};`,
  (o) => `CALL_METHOD ${o.account} "deposit_batch" Expression("ENTIRE_WORKTOP");`,
  () => 'CALL_METHOD Address("${carol}") "try_deposit_batch_or_refund" Expression("ENTIRE_WORKTOP") None;',
  (o) => `MINT_FUNGIBLE Address("\${coin}") ${o.amount};`,
  (o) => `MINT_NON_FUNGIBLE ${TICKET} ${entries(o.ids.map((id) => id + 3))};`,
  (o, s) => `TAKE_FROM_WORKTOP ${o.resource} ${o.amount} ${s.make("Bucket")};`,
  (o, s) => `TAKE_ALL_FROM_WORKTOP ${o.resource} ${s.make("Bucket")};`,
  (o, s) => `TAKE_NON_FUNGIBLES_FROM_WORKTOP ${TICKET} ${idList(o.ids)} ${s.make("Bucket")};`,
  (o) => `ASSERT_WORKTOP_CONTAINS ${o.resource} ${o.amount};`,
  (o) =>
    o.pick % 2
      ? `ASSERT_WORKTOP_CONTAINS_ANY ${o.resource};`
      : `ASSERT_WORKTOP_CONTAINS_NON_FUNGIBLES ${TICKET} ${idList(o.ids)};`,
  withBucket((bucket) => `RETURN_TO_WORKTOP ${bucket};`),
  withBucket((bucket) => `BURN_RESOURCE ${bucket};`),
  withBucket((bucket, o) => `CALL_METHOD ${o.account} "try_deposit_or_abort" ${bucket} None;`),
  withBucket((bucket, o, s) => {
    const [proof, moves] = [s.make("Proof"), o.pick % 2 ? "PUSH_TO_AUTH_ZONE" : "DROP_PROOF"];
    s.live.Proof.pop();
    return `CREATE_PROOF_FROM_BUCKET_OF_ALL ${bucket} ${proof}; ${moves} ${proof}; RETURN_TO_WORKTOP ${bucket};`;
  }),
  (o, s) =>
    `CALL_METHOD ${o.account} "create_proof_of_amount" Address("\${xrd}") ${o.amount}; POP_FROM_AUTH_ZONE ${s.make("Proof")};`,
  withProof("PUSH_TO_AUTH_ZONE"),
  withProof("DROP_PROOF"),
  (o) => (o.pick % 4 ? "DROP_AUTH_ZONE_REGULAR_PROOFS;" : "DROP_AUTH_ZONE_SIGNATURE_PROOFS;"),
];

const manifestOf = (choices: Step[], maxLength: number) =>
  fc
    .tuple(fc.array(fc.tuple(fc.constantFrom(...choices), operands), { minLength: 1, maxLength }), fc.nat(9))
    .map(([steps, ending]) => {
      const scope = new Scope();
      const body = steps.map(([write, values]) => write(values, scope));
      const returns = scope.live.Bucket.map((bucket) => `RETURN_TO_WORKTOP ${bucket};`);
      const deposit =
        'CALL_METHOD Address("${bob}") "try_deposit_batch_or_abort" Expression("ENTIRE_WORKTOP") None;';
      return [
        'CALL_METHOD Address("${alice}") "lock_fee" Decimal("10");',
        ...body,
        ...returns,
        ending ? deposit : "",
      ].join("\n");
    });

/** Manifests for `tradingLedger` that compile, of which some succeed and some fail. */
export const randomManifest = manifestOf(STEPS, 8);
export const randomFlow = manifestOf([...STEPS, ...FLOW_STEPS, ...FLOW_STEPS], 5);
