import { Bench } from "rtmkit/testing";
import "rtmkit/testing/vitest";
import { expect, it } from "vitest";
import { Hello } from "./hello.js";

it("gives exactly 1 HelloToken", () => {
  const bench = new Bench();
  const hello = bench.instantiate("hello", Hello, "instantiate_hello");

  bench.call(hello, "free_token");

  // A token that a component creates is found by its name or its symbol.
  expect(bench.balanceOf({ owner: "account", resource: "HelloToken" })).toEqualAmount(1);
  expect(bench.state(hello).tokens.amount).toEqualAmount(999);
});

it("runs the manifest that a front end would send", () => {
  const bench = new Bench();
  bench.instantiate("hello", Hello, "instantiate_hello");
  bench.use(bench.newAccount("alice"));

  // ${hello} and ${alice} are the names given above.
  const result = bench.runFile(new URL("free-token.rtm", import.meta.url));

  expect(result.change("HT", "alice")).toEqualAmount(1);
});
