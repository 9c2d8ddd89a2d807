import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { format } from "../../../src/manifest/format/format.js";
import { migrate } from "../../../src/manifest/migrate/migrate.js";
import { formatAddress } from "../../../src/values/address.js";
import { MAINNET } from "../../../src/values/network.js";
import { XRD } from "../../../src/values/wellKnown.js";
import { folderWith } from "../../support/cli.js";
import { startLanguageServer } from "../../support/lsp.js";

const xrd = formatAddress(XRD, MAINNET);
const account = `Address("${formatAddress(`c1${"07".repeat(29)}`, MAINNET)}")`;
const withdraw = `CALL_METHOD ${account} "withdraw" Address("${xrd}") Decimal("10");\n`;
const take = (name) => `TAKE_FROM_WORKTOP Address("${xrd}") Decimal("4") Bucket("${name}");\n`;
const OLD = `TAKE_FROM_WORKTOP_BY_AMOUNT Decimal("1") ResourceAddress("\${xrd}") Bucket("b");
CREATE_PROOF_FROM_BUCKET Bucket("b") Proof("p");
DROP_PROOF Proof("p");
CALL_METHOD ComponentAddress("\${shop}") "buy" Bucket("‸b");\n`;
const EVERYTHING = { start: { line: 0, character: 0 }, end: { line: 999, character: 0 } };

let server;
beforeAll(async () => {
  server = await startLanguageServer();
}, 30_000);
afterAll(async () => expect(await server.stop()).toEqual({ status: 0, errors: [] }));

const codes = ({ diagnostics }) => diagnostics.map(({ code }) => code);
const labels = async (text) => (await server.open(text).ask("completion")).map(({ label }) => label);
const hover = async (text) => (await server.open(text).ask("hover")).contents.value;
const actions = (file, only?) =>
  file.ask("codeAction", { range: EVERYTHING, context: { diagnostics: [], only } });
async function accept(text, label) {
  const file = server.open(text);
  return file.apply([(await file.ask("completion")).find((item) => item.label === label).textEdit]);
}

describe("diagnostics", () => {
  it("go on after a syntax error, and point at the cause", async () => {
    const file = server.open(
      `DROP_PROOF Proof(;\n${withdraw}${take("a")}BURN_RESOURCE Bucket("a");\nBURN_RESOURCE Bucket("a");`,
    );
    const { diagnostics } = await file.published();
    expect(diagnostics[0].range.start.line).toBe(0);
    const reuse = diagnostics.find(({ code }) => code === "bucket-already-used");
    expect(reuse.relatedInformation[0].location.range.start.line).toBe(3);
  });

  it("come once for a burst of edits", async () => {
    const file = server.open("DROP_ALL_PROOF;");
    expect(codes(await file.published())).toEqual(["unknown-instruction"]);
    const next = file.published();
    const at = { line: 0, character: 3 };
    file.change(2, { text: "DRO_ALL_PROOFS;" });
    file.change(3, { range: { start: at, end: at }, text: "P" });
    expect(await next).toMatchObject({ version: 3, diagnostics: [] });
  });

  it("follow the settings as they change", async () => {
    const folder = folderWith({ "rtmkit.config.json": '{ "rules": { "unused-proof": "off" } }' });
    const file = server.open('POP_FROM_AUTH_ZONE Proof("p");', pathToFileURL(join(folder, "a/b.rtm")).href);
    expect(codes(await file.published())).not.toContain("unused-proof");
    writeFileSync(join(folder, "rtmkit.config.json"), "{");
    server.connection.sendNotification("workspace/didChangeWatchedFiles", { changes: [] });
    expect(codes(await file.published())).toEqual(expect.arrayContaining(["invalid-config", "unused-proof"]));
  });

  it.each(["\n", "\r\n", "\r"])("are placed right after a BOM, emoji and %j", async (end) => {
    const file = server.open(
      `\ufeffPOP_FROM_AUTH_ZONE Proof("😀");${end}DROP_PROOF Proof("😀‸"); DROP_PROOF Proof("x");`,
    );
    const { range } = (await file.published()).diagnostics.find(({ code }) => code === "unknown-proof");
    expect(range).toEqual({ start: { line: 1, character: 41 }, end: { line: 1, character: 44 } });
    expect((await file.ask("definition")).range).toEqual({
      start: { line: 0, character: 27 },
      end: { line: 0, character: 29 },
    });
  });
});

describe("actions", () => {
  it("fix one mistake, or all", async () => {
    const file = server.open("drop_all_proofs;\ndrop_named_proofs;\n");
    expect(file.apply((await actions(file, ["quickfix"]))[0].edit)).toBe(
      "DROP_ALL_PROOFS;\ndrop_named_proofs;\n",
    );
    const all = await actions(file, ["source.fixAll"]);
    expect(all.map(({ edit }) => file.apply(edit))).toEqual(["DROP_ALL_PROOFS;\nDROP_NAMED_PROOFS;\n"]);
  });

  it("silence a rule, also in the middle of a line", async () => {
    const file = server.open('DROP_NAMED_PROOFS; POP_FROM_AUTH_ZONE Proof("p");\r\n');
    const { edit } = (await actions(file)).find(({ title }) => title.startsWith("Silence unused-proof"));
    expect(file.apply(edit)).toContain("\r\n# rtm-ignore unused-proof\r\nPOP");
    expect(codes(await server.open(file.apply(edit)).published())).not.toContain("unused-proof");
  });

  it("migrate the file, and tell what was assumed", async () => {
    const old = 'CALL_METHOD_WITH_ALL_RESOURCES ComponentAddress("${account}") "deposit_batch";\n';
    const file = server.open(old);
    const { edit, command } = (await actions(file)).find(({ title }) =>
      title.startsWith("Migrate this file"),
    );
    expect(file.apply(edit)).toBe(migrate(old).text);
    const shown = new Promise((resolve) => server.connection.onNotification("window/showMessage", resolve));
    await server.connection.sendRequest("workspace/executeCommand", command);
    expect((await shown).message).toContain(migrate(old).diagnostics[0].message);
  });

  it("format, unless the file is broken", async () => {
    const file = server.open(withdraw);
    expect(file.apply(await file.ask("formatting"))).toBe(format(withdraw).text);
    expect(await server.open("DROP_PROOF   Proof(").ask("formatting")).toEqual([]);
  });
});

describe("completion", () => {
  it("gives instructions with their operands, and nothing in a comment", async () => {
    expect(await accept("TAKE_A‸\nDROP_ALL_PROOFS;", "TAKE_ALL_FROM_WORKTOP")).toBe(
      'TAKE_ALL_FROM_WORKTOP Address("${1:resource}") Bucket("${2:name}");\nDROP_ALL_PROOFS;',
    );
    expect(await accept("‸", "MINT_FUNGIBLE")).toBe(
      'MINT_FUNGIBLE Address("${1:address}") Decimal("${2:amount}");',
    );
    expect(await labels("# TAKE‸")).toEqual([]);
  });

  it.each(['"with‸', '"with‸"', "‸"])("gives the receiver's methods at %s", async (typed) => {
    expect(await accept(`CALL_METHOD ${account} ${typed}\n${withdraw}`, "withdraw")).toBe(
      `CALL_METHOD ${account} "withdraw" Address("\${1:resource_address}") Decimal("\${2:amount}")\n${withdraw}`,
    );
  });

  it("knows placeholders and modules, and not other people's components", async () => {
    expect(await labels('CALL_METHOD Address("${account}") "‸')).toContain("lock_fee");
    expect(await labels('CALL_ROYALTY_METHOD Address("${shop}") "‸')).toContain("set_royalty");
    expect(await labels('CALL_METHOD Address("${shop}") "‸')).toEqual([]);
  });

  it("puts the variants of the expected type first", async () => {
    const found = await labels("CREATE_FUNGIBLE_RESOURCE Enum<OwnerRole::Fixed>(Enum<‸");
    expect(found.slice(0, 4)).toEqual([
      "AccessRule::AllowAll",
      "AccessRule::DenyAll",
      "AccessRule::Protected",
      "Option::None",
    ]);
  });

  it("gives fitting addresses on the file's network", async () => {
    const start = `CALL_METHOD ${account} "withdraw" Address("`;
    expect(await accept(`${start}X‸`, "XRD")).toBe(`${start}${xrd}")`);
    expect(await labels(`${start}‸")`)).not.toContain("FAUCET");
  });

  it("gives only the names that are live", async () => {
    const before = `${take("a")}${take("b")}${take("c")}BURN_RESOURCE Bucket("a");\n`;
    const after = `\n${take("d")}BURN_RESOURCE Bucket("c");`;
    expect(await labels(`${before}CALL_METHOD ${account} "f" Bucket("b") Tuple(Bucket("‸${after}`)).toEqual([
      "c",
    ]);
    expect(await labels(`${before}TAKE_ALL_FROM_WORKTOP Address("${xrd}") Bucket("‸");`)).toEqual([]);
    const proofs = 'POP_FROM_AUTH_ZONE Proof("p"); DROP_ALL_PROOFS; POP_FROM_AUTH_ZONE Proof("q");';
    expect(await labels(`${proofs} CLONE_PROOF Proof("q") Proof("r"); CLONE_PROOF Proof("‸`)).toEqual([
      "r",
      "q",
    ]);
  });
});

describe("hover", () => {
  it("shows the signature, the address and the worktop", async () => {
    expect(await hover(withdraw.replace("withdraw", "with‸draw"))).toContain(
      "Account::withdraw(resource_address: ",
    );
    const text = await hover(`${withdraw}${take("a").replace("resource_", "resource‸_")}DROP_PROOF Proof(`);
    expect(text).toContain(`XRD: fungible resource on mainnet\n${XRD}`);
    expect(text).toContain("Worktop before: 10 of XRD\nWorktop after:  6 of XRD");
  });

  it("keeps a name as text", async () => {
    const text = await hover(`${withdraw}${take("‸```\\n![x](y)")}`);
    expect(text).toContain('````text\nbucket "```\\n![x](y)": made on line 2\nHolds: 4 of XRD\n````');
  });
});

it("names operands down into an unfinished role tuple", async () => {
  const file = server.open(
    "CREATE_FUNGIBLE_RESOURCE Enum<0u8>() true 18u8 Tuple(None, Some(Tuple(None, None",
  );
  const hints = await file.ask("inlayHint", { range: EVERYTHING });
  expect(hints.map(({ label }) => label).join(" ")).toBe(
    "owner_role: track_total_supply: divisibility: resource_roles: mint_roles: burn_roles: burner: burner_updater:",
  );
  expect(hints[5].position).toEqual({ line: 0, character: 59 });
});

describe("names", () => {
  it("are found and renamed in an old dialect", async () => {
    const file = server.open(OLD);
    const lines = async (includeDeclaration) =>
      (await file.ask("references", { context: { includeDeclaration } })).map(
        ({ range }) => range.start.line,
      );
    expect([await lines(true), await lines(false)]).toEqual([
      [0, 1, 3],
      [1, 3],
    ]);
    const { range, placeholder } = await file.ask("prepareRename");
    expect([file.textAt(range), placeholder]).toEqual(["b", "b"]);
    expect(file.apply(await file.ask("rename", { newName: 'p"\\' }))).toBe(
      OLD.replace("‸", "").replaceAll('Bucket("b")', String.raw`Bucket("p\"\\")`),
    );
  });

  it("of reservations and addresses are kept apart, in a broken file", async () => {
    const file =
      server.open(`ALLOCATE_GLOBAL_ADDRESS Address("\${p}") "B" AddressReservation("x") NamedAddress("x");
      CALL_METHOD Named‸Address("x") "f" Tuple(AddressReservation("x"), `);
    expect(
      file
        .apply(await file.ask("rename", { newName: "y" }))
        .match(/\w+\("[xy]"/g)
        .join(" "),
    ).toBe('AddressReservation("x" NamedAddress("y" NamedAddress("y" AddressReservation("x"');
  });

  it("are not renamed to one that is taken", async () => {
    const file = server.open(take("‸a") + take("b"));
    await expect(file.ask("rename", { newName: "b" })).rejects.toThrow('already a bucket named "b"');
    expect(await server.open(`‸${withdraw}`).ask("prepareRename")).toBeNull();
  });
});

it("outlines and folds", async () => {
  const file = server.open(`# a\n# b\n${take("a")}CALL_METHOD ${account}\n "f"\n Tuple(\n 1u8,\n 2u8`);
  expect(await file.ask("documentSymbol")).toMatchObject([
    { name: "TAKE_FROM_WORKTOP", children: [{ name: '"a"' }] },
    { name: 'CALL_METHOD "f"' },
  ]);
  expect(await file.ask("foldingRange")).toEqual([
    { startLine: 0, endLine: 1, kind: "comment" },
    { startLine: 3, endLine: 7 },
    { startLine: 5, endLine: 7 },
  ]);
});

it("outlives a request that throws", async () => {
  const file = server.open(take("‸a"));
  await expect(file.ask("hover", { position: null })).rejects.toThrow();
  expect(await file.ask("definition")).toMatchObject({ uri: file.uri });
});
