import { join } from "node:path";
import { expect, it } from "vitest";
import { readVariables } from "../../../src/apps/cli/variables.js";
import { folderWith } from "../../support/cli.js";

const envFile = (text) => [join(folderWith({ ".env": text }), ".env")];

it("prefers --var to --env-file, and that to the environment", () => {
  const lookUp = readVariables(
    { var: ["a=x=y", "e="], envFile: envFile("a=2\nb=2") },
    { a: "3", b: "3", c: "3", e: "3" },
  );
  expect(["a", "b", "c", "e", "constructor"].map(lookUp)).toEqual(["x=y", "2", "3", "", undefined]);
});

it("reads an env file as a shell would", () => {
  const lookUp = readVariables({
    envFile: envFile(`# ids\r\nexport a=#1# # note\n\nb='"x" # y'\nc="\\"z\\""`),
  });
  expect(["a", "b", "c"].map(lookUp)).toEqual(["#1#", '"x" # y', '"z"']);
});

it("says what is wrong with a binding", () => {
  expect(() => readVariables({ var: ["amount"] })).toThrow('--var takes NAME=VALUE, but got "amount".');
  expect(() => readVariables({ envFile: envFile('a=1\nb="open') })).toThrow(".env:2: expected NAME=VALUE");
});
