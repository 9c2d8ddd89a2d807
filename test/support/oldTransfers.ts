const [ALICE, BOB, XRD] = ['"${alice}"', '"${bob}"', '"${xrd}"'];
const [alice, bob, xrd] = [
  `ComponentAddress(${ALICE})`,
  `ComponentAddress(${BOB})`,
  `ResourceAddress(${XRD})`,
];
const lockFee = (payer: string) => `CALL_METHOD ${payer} "lock_fee" Decimal("10");`;

/** In each, Alice withdraws 30 XRD, Bob gets 12, and the rest goes back. Only Alice signs. */
export const TRANSFERS = {
  "0.3": `
    CLONE_BUCKET_REF BucketRef(1u32) BucketRef("badge");
    CALL_METHOD Address(${ALICE}) "withdraw" Decimal("30") Address(${XRD}) BucketRef("badge");
    ASSERT_WORKTOP_CONTAINS Decimal("30") Address(${XRD});
    TAKE_FROM_WORKTOP Decimal("12") Address(${XRD}) Bucket("gift");
    CALL_METHOD Address(${BOB}) "deposit_batch" Vec<Bucket>(Bucket(513u32));
    TAKE_ALL_FROM_WORKTOP Address(${XRD}) Bucket("rest");
    CREATE_BUCKET_REF Bucket("rest") BucketRef("shown");
    CALL_METHOD_WITH_ALL_RESOURCES Address(${ALICE}) "deposit_batch";`,
  "0.4": `
    CALL_METHOD ${alice} "withdraw_by_amount" Decimal("30") ${xrd};
    TAKE_FROM_WORKTOP_BY_AMOUNT Decimal("18") ${xrd} Bucket("rest");
    CALL_METHOD ${alice} "deposit" Bucket("rest");
    TAKE_FROM_WORKTOP ${xrd} Bucket("gift");
    CREATE_PROOF_FROM_BUCKET Bucket("gift") Proof("shown");
    PUSH_TO_AUTH_ZONE Proof("shown");
    CALL_METHOD_WITH_ALL_RESOURCES ${bob} "deposit_batch";`,
  "0.5": `${lockFee(alice)}
    CALL_METHOD ${alice} "withdraw_by_amount" Decimal("30") ${xrd};
    TAKE_FROM_WORKTOP_BY_AMOUNT Decimal("12") ${xrd} Bucket("gift");
    CALL_METHOD ${bob} "deposit_batch" List<Bucket>(Bucket("gift"));
    DROP_ALL_PROOFS;
    CALL_METHOD_WITH_ALL_RESOURCES ${alice} "deposit_batch";`,
  "0.6": `${lockFee(alice)}
    CALL_METHOD ${alice} "withdraw_by_amount" Decimal("30") ${xrd};
    ASSERT_WORKTOP_CONTAINS ${xrd};
    TAKE_FROM_WORKTOP_BY_AMOUNT Decimal("12") ${xrd} Bucket("gift");
    CALL_METHOD ${bob} "deposit_batch" Vec<Bucket>(Bucket("gift"));
    DROP_ALL_PROOFS;
    CALL_METHOD ${alice} "deposit_batch" Expression("ENTIRE_WORKTOP");`,
  "0.7": `
    CALL_METHOD ${alice} "lock_fee_and_withdraw_by_amount" Decimal("10") Decimal("12") ${xrd};
    CALL_METHOD ${bob} "deposit_batch" Expression("ENTIRE_WORKTOP");
    DROP_ALL_PROOFS;
    CALL_METHOD ${alice} "withdraw_by_amount" Decimal("18") ${xrd};
    CALL_METHOD ${alice} "deposit_batch" Expression("ENTIRE_WORKTOP");`,
  "0.8": `${lockFee(alice)}
    CALL_METHOD ${alice} "create_proof_by_amount" Decimal("5") ${xrd};
    CREATE_PROOF_FROM_AUTH_ZONE_BY_AMOUNT Decimal("2") ${xrd} Proof("some");
    CLEAR_AUTH_ZONE;
    CALL_METHOD ${alice} "withdraw_by_amount" Decimal("30") ${xrd};
    TAKE_FROM_WORKTOP_BY_AMOUNT Decimal("12") ${xrd} Bucket("gift");
    CALL_METHOD ${bob} "deposit_batch" Array<Bucket>(Bucket(1u32));
    CALL_METHOD ${alice} "deposit_batch" Expression("ENTIRE_WORKTOP");`,
  "0.9": `${lockFee(`Address(${ALICE})`)}
    CALL_METHOD Address(${ALICE}) "withdraw" Address(${XRD}) Decimal("30");
    TAKE_FROM_WORKTOP_BY_AMOUNT Decimal("18") Address(${XRD}) Bucket("rest");
    CALL_METHOD Address(${BOB}) "deposit_batch" Expression("ENTIRE_WORKTOP");
    CALL_METHOD Address(${ALICE}) "deposit" Bucket("rest");`,
  ...Object.fromEntries(
    ["0.10", "0.11"].map((dialect) => [
      dialect,
      `${lockFee(`Address(${ALICE})`)}
      CALL_METHOD Address(${ALICE}) "withdraw" Address(${XRD}) Decimal("30");
      CLEAR_AUTH_ZONE;
      TAKE_FROM_WORKTOP Address(${XRD}) Decimal("12") Bucket("gift");
      CALL_METHOD Address(${BOB}) "try_deposit_or_abort" Bucket("gift");
      CALL_METHOD Address(${ALICE}) "try_deposit_batch_or_refund" Expression("ENTIRE_WORKTOP");`,
    ]),
  ),
  "0.12": `${lockFee(`Address(${ALICE})`)}
    CALL_METHOD Address(${ALICE}) "withdraw" Address(${XRD}) Decimal("12");
    DROP_AUTH_ZONE_PROOFS;
    CALL_METHOD Address(${BOB}) "try_deposit_batch_or_abort" Expression("ENTIRE_WORKTOP") None;`,
};
