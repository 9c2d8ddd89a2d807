import { expect, it } from "vitest";
import { blueprint, t } from "../../src/blueprint.js";
import { Bench } from "../../src/testing.js";

it.each([
  ["null for an option", t.optional(t.u8), null, undefined],
  ["a record for a map", t.map(t.string, t.u8), { a: 1 }, new Map([["a", 1]])],
  ["pairs for a map", t.map(t.u8, t.bool), [[1, true]], new Map([[1, true]])],
  ["a number for an id", t.localId, 7, "#7#"],
  ["a list for a set", t.set(t.string), ["a"], new Set(["a"])],
  ["digits for an integer", t.u64, "18446744073709551615", 18446744073709551615n],
])("takes %s from a test and from a blueprint alike", (_, type, data, read) => {
  const Echo = blueprint("Echo")
    .function("echo", { params: { value: type }, returns: type }, (_, { value }) => value)
    .function("constant", { returns: type }, () => data);
  const bench = new Bench();
  expect(bench.callFunction(Echo, "echo", { value: data }).value).toEqual(read);
  expect(bench.callFunction(Echo, "constant").value).toEqual(read);
});
