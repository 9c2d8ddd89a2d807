import { describe, expect, it } from "vitest";
import { checkHost, fixHost } from "../../../src/manifest/embedded/check.js";
import { findEmbedded } from "../../../src/manifest/embedded/find.js";
import { formatHost } from "../../../src/manifest/embedded/format.js";
import { hostLanguageOf } from "../../../src/manifest/embedded/languages.js";
import { migrateHost } from "../../../src/manifest/embedded/migrate.js";

// In these sources, ´ is a backtick and § a dollar sign.
const real = (text) => text.replaceAll("´", "`").replaceAll("§", "$");
const open = (extension, text) => findEmbedded(real(text), hostLanguageOf(`a.${extension}`));
const shown = ({ text }, diagnostics) =>
  diagnostics.map(({ code, span }) => `${code} ${text.slice(span.start, span.end)}`);
const findings = async (extension, text) => {
  const host = await open(extension, text);
  expect(host.manifests).not.toEqual([]);
  return shown(host, checkHost(host, {}).diagnostics);
};

describe("finding", () => {
  it.each([
    ["md", '> ´´´\n> DROP_PROOF\n>   Proof("p");\n> ´´´', 'DROP_PROOF\n  Proof("p");'],
    [
      "md",
      '- a\r\n\r\n  ~~~rtm\r\n  drop_proof\r\n  Proof("…");\r\n  ~~~',
      'drop_proof\nProof("§{omitted1}");',
    ],
    ["mdx", 'import A from "a";\n\n´´´ts\nsend(´DROP_PROOF §{p};´);\n´´´', "DROP_PROOF §{p};"],
    ["js", 'x = "DROP_PROOF\\n\\tProof(\\"\\u{70}\\");"', 'DROP_PROOF\n\tProof("p");'],
    ["cjs", "x = 'DROP_PROOF Proof(\"' + p.name + '\");'", 'DROP_PROOF Proof("§{p.name}");'],
    ["tsx", "<A m={/* rtm */ ´drop_proof §{f<T>({ a: ´§{1}´ })};´} />", "drop_proof §{f<T>(a:´§1´)};"],
    ["ts", 'x = String.raw´DROP_PROOF Proof("\\n");´', 'DROP_PROOF Proof("\\n");'],
    [
      "vue",
      '<template><p/></template><script lang="ts">let a: A = ´DROP_ALL_PROOFS;´</script>',
      "DROP_ALL_PROOFS;",
    ],
    ["svelte", "<script>a = ´DROP_ALL_PROOFS;´</script>{#if a < 1}{/if}", "DROP_ALL_PROOFS;"],
    ["py", "m = f'''DROP_PROOF Proof(\"{{{p['a']!r}}}\");'''", "DROP_PROOF Proof(\"{§{p['a']!r}}\");"],
    ["py", "T = 'DROP_PROOF {}' ' {b};'\nT.format(1, b=2)", "DROP_PROOF §{value1} §{b};"],
    ["py", "m = 'DROP_PROOF Proof(\"%s%%\");' % p", 'DROP_PROOF Proof("§{value1}%");'],
    [
      "sh",
      'cat <<-EOF >m # it\'s\n\tDROP_PROOF Proof("§(f ")")\\§");\n\tEOF',
      '\tDROP_PROOF Proof("§{§(f))}§");\n'.replace("§{§(", "§{("),
    ],
    ["sh", "x=§(toString 1); echo 'DROP_ALL_PROOFS;' >m", "DROP_ALL_PROOFS;"],
    ["sh", 'cat <<E >m\nDROP_PROOF Proof("\n\tE\n");\nE', 'DROP_PROOF Proof("\n\tE\n");\n'],
    ["sh", "x=§(cat <<'E'\nDROP_PROOF §{p};\nE\n)", "DROP_PROOF §{p};\n"],
    ["sh", 'echo "DROP_PROOF Proof(\\"§P\\");" >> m; ((a <<= 1))', 'DROP_PROOF Proof("§{P}");'],
    ["sh", "printf 'DROP_PROOF Proof(\"%s\");\\n' p", 'DROP_PROOF Proof("§{value1}");\n'],
    ["sh", "M='DROP_PROOF Proof(\"'§{P:-a}'\");'", 'DROP_PROOF Proof("§{P:-a}");'],
  ])("reads .%s: %s", async (extension, source, text) => {
    expect((await open(extension, source)).manifests.map((each) => each.text)).toEqual([real(text)]);
  });

  it.each([
    '"CALL_METHOD"',
    '"CALL_METHOD;"',
    '"CALL_METHOD calls a method; use it"',
    "´CALL_METHOD §{name} failed; try again´",
    "'CALL_METHOD \"swap\" is not allowed; sorry'",
    '"DROP_ALL_PROOFS; then stop"',
    "'CALL_METHOD Address(\"'",
    "'SET_USER Name(\"a\");'",
    '1 // DROP_PROOF Proof("p");',
  ])("passes over %s", async (source) => {
    expect(await open("ts", `x = ${source}`)).toMatchObject({ manifests: [] });
  });

  it.each([
    ["ts", "let a = ;\nb = ´DROP_ALL_PROOFS;´"],
    ["py", "def (:\nb = 'DROP_ALL_PROOFS;'"],
    ["sh", "cat <<EOF\nDROP_ALL_PROOFS;"],
  ])("says that a broken .%s cannot be parsed", async (extension, source) => {
    expect(await open(extension, source)).toMatchObject({
      manifests: [],
      error: { code: "unparsable-host" },
    });
  });
});

describe("checking", () => {
  const WITHDRAW = 'CALL_METHOD Address("§{account}") "withdraw" Address("§{xrd}") Decimal("5");';
  const TAKE = 'TAKE_ALL_FROM_WORKTOP Address("§{xrd}") Bucket("a");';
  const SLIP = `${WITHDRAW} ${TAKE} BURN_RESOURCE Bucket("b");`;

  it("gives the host's places", async () => {
    expect(await findings("js", String.raw`x = "YIELD_TO_PARENT \"\u00e9\"\nDecimal(\"1x\");"`)).toEqual([
      String.raw`invalid-decimal \"1x\"`,
    ]);
    expect(await findings("ts", `const m = ´${SLIP}´; console.log(´m: §{m}´)`)).toContain(
      'unknown-bucket "b"',
    );
  });

  it.each([
    ["ts", `const part = ´${SLIP}´; send(´§{part} DROP_ALL_PROOFS;´)`],
    ["ts", `parts.push(´${SLIP}´)`],
    ["ts", `send(´${WITHDRAW} ${TAKE}´)`],
    ["ts", `send(´${TAKE} BURN_RESOURCE Bucket("a");´)`],
    ["ts", 'm += ´DROP_ALL_PROOFS; CALL_METHOD Address("§{a}") "m" Tuple(´'],
    ["ts", 'send(´CALL_METHOD §{a} "m" Tuple(1u8 §{rest}) §{T}("1") -§{n}i8; DROP_§{what};´)'],
    ["ts", 'send(´CALL_METHOD §{a} "m" §{argumentsAndSemicolon}\nDROP_ALL_PROOFS;´)'],
    ["ts", 'send(´CALL_METHOD Address("component_rdx1...") "m";´)'],
    ["py", `m += '${SLIP}'`],
    ["sh", `echo '${SLIP}' > m; echo "DROP_ALL_PROOFS;" >> m`],
    ["md", `´´´bash\n${TAKE}\n${TAKE}\n´´´`],
  ])("has no error for what the rest may hold in .%s: %s", async (extension, source) => {
    expect(await findings(extension, source)).toEqual([]);
  });

  it("still finds a fragment's own mistakes, and all of a whole manifest's", async () => {
    expect(await findings("ts", 'm += ´BURN_RESOURCE Bucket("b") Decimal("1");´')).toEqual([
      'extra-operand Decimal("1")',
    ]);
    expect(await findings("ts", 'send({ transactionManifest: ´BURN_RESOURCE Bucket("b");´ })')).toEqual([
      'unknown-bucket "b"',
    ]);
  });

  it.each([
    ["js", '"YIELD_TO_PARENT Decimal(5)\\n;"', '"YIELD_TO_PARENT Decimal(\\"5\\")\\n;"'],
    ["sh", 'echo "YIELD_TO_PARENT §A Decimal(5);"', 'echo "YIELD_TO_PARENT §A Decimal(\\"5\\");"'],
    [
      "md",
      "> ´´´rtm\n> // a\n> DROP_ALL_PROOFS\n> ´´´\n// b",
      "> ´´´rtm\n> # a\n> DROP_ALL_PROOFS;\n> ´´´\n// b",
    ],
  ])("repairs .%s with its own escapes", async (extension, source, repaired) => {
    const { host, diagnostics } = await fixHost(
      await open(extension, `\n${extension === "js" ? "x = " : ""}${source}`),
      {},
    );
    expect(host.text.endsWith(real(repaired))).toBe(true);
    expect(diagnostics).toEqual([]);
  });

  it("makes no repair that the string cannot hold", async () => {
    const source = 'm = r"YIELD_TO_PARENT Decimal(5);"';
    const { host, fixed, diagnostics } = await fixHost(await open("py", source), {});
    expect([host.text, fixed]).toEqual([source, []]);
    expect(diagnostics.map(({ code, fix }) => [code, fix])).toEqual([
      ["left-alone", undefined],
      ["missing-integer-suffix", undefined],
    ]);
  });
});

describe("formatting", () => {
  it("keeps the indent, escapes and interpolations, also of a manifest inside another", async () => {
    const source = 'x = ´\n  DROP_PROOF Proof("\\x70");\n  §{ps.map((p) => ´\n\tDROP_PROOF §{ p };´)}\n´;';
    const { host } = await formatHost(await open("ts", source));
    expect(host.text).toBe(
      real(
        'x = ´\n  DROP_PROOF\n      Proof("\\x70")\n  ;\n  §{ps.map((p) => ´\n\tDROP_PROOF\n\t    §{ p }\n\t;´)}\n´;',
      ),
    );
  });

  it.each([
    "x = ´\nYIELD_TO_PARENT §{a}§{b};´",
    "x = ´\nYIELD_TO_PARENT Tuple(1u8 §{rest});´",
    "x = ´\nYIELD_TO_PARENT\\t1u8;´",
    "x = 'YIELD_TO_PARENT ' +\n a + ';'",
  ])("leaves %j alone, with a note", async (source) => {
    const { host, diagnostics } = await formatHost(await open("js", source));
    expect([host.text, shown(host, diagnostics)]).toEqual([real(source), ["left-alone YIELD_TO_PARENT"]]);
  });
});

describe("migrating", () => {
  const old = (amount, token) =>
    `TAKE_FROM_WORKTOP_BY_AMOUNT Decimal("${amount}") ResourceAddress("${token}") Bucket("b");`;

  it("moves interpolations with their operands", async () => {
    const { text, status } = await migrateHost(await open("ts", `x = ´${old("§{ n }", "§{a.b}")}´`), {});
    expect([text, status]).toEqual([
      real('x = ´TAKE_FROM_WORKTOP Address("§{a.b}") Decimal("§{ n }") Bucket("b");´'),
      "migrated",
    ]);
  });

  it("leaves alone those that get their values by position", async () => {
    const source = `printf '${old("%s", "%s")}' 1 a`;
    expect(await migrateHost(await open("sh", source), {})).toMatchObject({
      text: source,
      status: "needs-input",
      diagnostics: [{ code: "left-alone" }],
    });
  });
});

it("keeps an instruction on the line of an interpolation that may comment it out", async () => {
  const host = await open("ts", 'm = ´\nDROP_PROOF Proof("p");\n§{off ? "#" : ""} DROP_ALL_PROOFS;\n´;');
  const formatted = await formatHost(host);
  expect(formatted.host.text).toBe(host.text);
  expect(formatted.diagnostics.map(({ code }) => code)).toEqual(["left-alone"]);
});

it.each([
  ["js", 'm = s.replace(´DROP_ALL_PROOFS;´, "");'],
  ["ts", 'if (s === "DROP_ALL_PROOFS;" || s.includes("DROP_ALL_PROOFS;")) stop();'],
  ["py", 'ok = "DROP_ALL_PROOFS;" in s or s == "DROP_ALL_PROOFS;" or s.endswith("DROP_ALL_PROOFS;")'],
  ["sh", 'if ! grep -q "DROP_ALL_PROOFS;" m.rtm; then [ "§m" = "DROP_ALL_PROOFS;" ]; fi'],
])("takes no text that %s code searches for as a manifest", async (extension, source) => {
  expect(await open(extension, source)).toMatchObject({ manifests: [] });
  expect((await open(extension, source)).error).toBeUndefined();
});

it("adds a last semicolon only where no other file can go on with the instruction", async () => {
  const fixed = async (source) => (await fixHost(await open("ts", source), {})).host.text;
  const call = '´\nDROP_ALL_PROOFS;\nCALL_METHOD Address("§{pool}") "swap"\n´';
  expect(await fixed(`export const head = ${call};`)).toBe(real(`export const head = ${call};`));
  expect(await fixed(`send({ transactionManifest: ${call} });`)).toBe(
    real(`send({ transactionManifest: ${call.replace('"swap"', "$&;")} });`),
  );
});

it("writes no braces into a Python string that another module may format", async () => {
  const source = `M = '''CALL_METHOD ComponentAddress("{a}") "create_proof" ResourceAddress("{r}");
CALL_METHOD ComponentAddress("{a}") "withdraw" ResourceAddress("{r}");
CALL_METHOD_WITH_ALL_RESOURCES ComponentAddress("{a}") "deposit_batch";'''`;
  const { text, diagnostics } = await migrateHost(await open("py", source), {});
  expect([text, diagnostics.map(({ code }) => code)]).toEqual([
    source,
    expect.arrayContaining(["left-alone"]),
  ]);
});
