import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { checkCommand } from "../../src/apps/cli/check.js";
import { runCommand } from "../../src/apps/cli/run.js";
import { folderWith, inProcess } from "../support/cli.js";

// The snapshots may only grow: see README.md. They hold what is printed, and exports.snap what is declared.

const example = (name) => readFileSync(`examples/${name}.rtm`, "utf8");

/** Each field's path and type. The keys of `labels` in a receipt are addresses. */
function fieldsOf(value, path = "") {
  if (Array.isArray(value)) return value.length ? value.flatMap((item) => fieldsOf(item, `${path}[]`)) : [];
  if (value === null || typeof value !== "object")
    return [`${path}: ${value === null ? null : typeof value}`];
  if (path.endsWith(".data")) return [`${path}: object`];
  return Object.entries(value).flatMap(([key, item]) =>
    fieldsOf(item, `${path}.${path.endsWith(".labels") ? "*" : key}`),
  );
}

async function printedFields(command, cases) {
  const fields = [];
  for (const [text, ...flags] of cases) {
    const file = join(folderWith({ "a.rtm": text }), "a.rtm");
    fields.push(...fieldsOf(JSON.parse((await inProcess(command(), [file, "--json", ...flags])).text)));
  }
  return `${[...new Set(fields)].sort().join("\n")}\n`;
}

const TAKE = 'TAKE_ALL_FROM_WORKTOP Address("${token}") Bucket("b");';
const USED_TWICE = `${TAKE} BURN_RESOURCE Bucket("b"); BURN_RESOURCE Bucket("b")`;

it("keeps the fields of rtm check", async () => {
  const cases = [[USED_TWICE], ['CALL_METHOD ComponentAddress("${shop}") "buy";']];
  await expect(await printedFields(checkCommand, cases)).toMatchFileSnapshot("check.snap");
});

it("keeps the fields of a receipt", async () => {
  const switches = [
    "--trace",
    "--tip",
    "5",
    "--free-credit",
    "--assume-all-signatures",
    "--skip-epoch-check",
  ];
  const cases = [
    [example("create-fungible"), ...switches, "--disable-auth", "--protocol", "cuttlefish-part1"],
    [example("create-non-fungible"), "--trace"],
    [
      `CALL_METHOD Address("\${account}") "withdraw" Address("\${token}") Decimal("5"); ${TAKE} CREATE_PROOF_FROM_BUCKET_OF_ALL Bucket("b") Proof("p"); PUSH_TO_AUTH_ZONE Proof("p"); BURN_RESOURCE Bucket("b");`,
      "--trace",
    ],
    [example("swap").replace('"100"', '"${amount}"')],
    [USED_TWICE],
    ['ASSERT_WORKTOP_CONTAINS Address("${token}") Decimal("5"); YIELD_TO_PARENT;'],
  ];
  await expect(await printedFields(runCommand, cases)).toMatchFileSnapshot("receipt.snap");
});
