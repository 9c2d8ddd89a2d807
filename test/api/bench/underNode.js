import assert from "node:assert/strict";
import { test } from "node:test";
import { OptionError } from "rtmkit";
import { Bench, TransactionError } from "rtmkit/testing";

test("a transfer, with no Vitest", () => {
  const bench = new Bench();
  bench.newAccount("bob");
  bench.newToken("usd", 100);
  bench.transfer("bob", { usd: 30 });
  assert.equal(bench.balance("usd", "bob").toString(), "30");
  const overdraw = () => bench.transfer("bob", { usd: 71 });
  assert.throws(overdraw, TransactionError);
  assert.equal(bench.expectFailure("InsufficientBalance", overdraw).result.receipt.status, "failure");
  assert.throws(() => bench.expectFailure("Unauthorized", overdraw), /got another/);
  // The entry points share their classes.
  assert.throws(() => bench.use("nobody"), OptionError);
});
