import { expect, it } from "vitest";
import { SortedKeys } from "../../../src/simulator/store/sortedKeys.js";

function listed(keys: SortedKeys) {
  const found = [];
  for (let key = keys.after(undefined); key !== undefined; key = keys.after(key)) found.push(key);
  return found;
}

const scrambled = Array.from({ length: 3000 }, (_, index) => String((index * 1237) % 3000));

it.each([0, 700])("stays in order as it grows from %i keys, and shrinks to none", (start) => {
  const keys = new SortedKeys(scrambled.slice(0, start));
  for (const key of scrambled) keys.set(key, true);
  expect(listed(keys)).toEqual(scrambled.toSorted());

  for (const key of scrambled) keys.set(key, key.startsWith("2"));
  expect(listed(keys)).toEqual(scrambled.filter((key) => key.startsWith("2")).sort());
  expect([keys.after("15"), keys.after("25x"), keys.after("3")]).toEqual(["2", "26", undefined]);

  for (const key of [...scrambled, ...scrambled]) keys.set(key, false);
  expect(listed(keys)).toEqual([]);
});
