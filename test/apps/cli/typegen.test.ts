import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import ts from "typescript";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { code, definition } from "../../../examples/wasm/package.js";
import { typegenCommand } from "../../../src/apps/cli/inspect.js";
import { check, Project } from "../../../src/index.js";
import { writeRpd } from "../../../src/native/rpd.js";
import * as t from "../../../src/sbor/codec.js";
import {
  bucket,
  globalId,
  ownerRole,
  proof,
  publicKey,
  reservation,
} from "../../../src/sbor/wellKnownTypes.js";
import { inProcess } from "../../support/cli.js";
import { ENTRY_POINTS } from "../../support/entryPoints.js";
import { rpdOf, SHOP } from "../../support/shop.js";
import { assemble } from "../../support/wat.js";

// Each program in clients/ uses generated clients. It must compile, expected errors included, and is then run.

const assets = process.env.SCRYPTO_ASSETS;
const REAL = assets ? ["ociswap_v2_pool", "ociswap_v2_registry", "defiplaza_v2"] : [];

const tree = t.recursive("Tuple", (self) => t.struct("Map", { label: t.string, children: t.array(self) }));
const everything = t.struct("Result", {
  flag: t.bool,
  small: t.i16,
  large: t.u128,
  exact: t.preciseDecimal,
  bytes: t.bytes,
  id: globalId,
  tree,
  table: t.map(t.tuple(t.u8, t.localId), t.array(t.option(t.decimal))),
  shapes: t.array(t.union("Shape", { Dot: {}, Line: { length: t.u8 }, Odd: { kind: t.string } })),
  key: publicKey,
  owner: ownerRole,
  nothing: t.unit,
  constructor: t.string,
});
const wrapped = t.struct(undefined, { value: everything });
const ECHO = rpdOf({ Echo: { calls: { echo: { input: { value: everything }, output: wrapped } } } });

let doubling: t.Codec<unknown> = t.u8;
for (let level = 0; level < 30; level++) doubling = t.tuple(doubling, doubling);
const BREAKOUT = '*/ throw new Error("escaped"); /* \u2028 `${1}`';
const endless = t.recursive("Enum", (self) => t.option(self));
const AWKWARD = rpdOf({
  class: {
    calls: {
      delete: { input: { args: t.reference(undefined, { is: "GlobalTyped", blueprint: BREAKOUT }) } },
      ["__proto__"]: { self: "&self", input: { doubling, endless } },
      open: { self: "&self" },
      objects: {
        input: {
          all: t.array(proof),
          one: t.option(reservation),
          any: { ...t.any, type: { kind: "Array", element: t.any.type } },
          by: t.map(t.u8, bucket),
        },
      },
    },
  },
  Bench: { calls: {} },
});

mkdirSync(".tmp", { recursive: true });
const folder = resolve(mkdtempSync(".tmp/typegen-"));
afterAll(() => rmSync(folder, { recursive: true }));

const sources = new Map<string, string>();

beforeAll(async () => {
  const files = {
    "shop.rpd": SHOP,
    "awkward.rpd": AWKWARD,
    "empty.rpd": rpdOf({}),
    "echo.rpd": ECHO,
    "echo.wasm": assemble("(fn Echo_echo (return (local.get $args)))"),
    "bank.rpd": writeRpd(definition),
    "bank.wasm": code,
  };
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
  for (const name of ["shop", "awkward", "empty", "echo", "bank", ...REAL]) {
    const path = join(REAL.includes(name) ? assets : folder, `${name}.rpd`);
    sources.set(name, (await inProcess(typegenCommand(), [path])).text);
  }
  for (const name of ["own", ...(assets ? ["swaps"] : [])])
    sources.set(name, readFileSync(new URL(`clients/${name}.ts.txt`, import.meta.url), "utf8"));
  for (const [name, text] of sources) {
    const direct = text.replace(
      /from "(rtmkit[^"]*)"/g,
      (_, entry) => `from ${JSON.stringify(ENTRY_POINTS[entry])}`,
    );
    writeFileSync(join(folder, `${name}.ts`), direct);
  }
}, 60_000);

it("writes modules that compile strictly, and refuse wrong arguments", () => {
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, resolve("."));
  const strictest = {
    ...options,
    allowImportingTsExtensions: true,
    strict: true,
    noUnusedLocals: true,
    noUnusedParameters: true,
  };
  const paths = Array.from(sources.keys(), (name) => join(folder, `${name}.ts`));
  const program = ts.createProgram(paths, strictest);
  const diagnostics = paths
    .map((path) => program.getSourceFile(path))
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]);
  expect(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options))).toBe("");
}, 120_000);

describe("a client", () => {
  const own = () => import(join(folder, "own.ts"));

  it("gives typed results and events on a bench", async () => {
    expect((await own()).save(folder)).toEqual({ total: "7", deposited: ["7"] });
  }, 30_000);

  it("carries every kind of value there and back, by the bench and by the builder", async () => {
    const { direct, built } = (await own()).echo(folder);
    expect(built).toEqual(direct);
    expect(direct).toMatchObject({
      large: 2n ** 100n,
      tree: { children: [{ label: '"; DROP_ALL_PROOFS;' }] },
      shapes: ["Dot", { kind: "Line", length: 3 }, { kind: "Odd", fields: { kind: "x" } }],
    });
  });

  it("builds manifests that fit the package", async () => {
    const project = new Project({ packages: { code: SHOP }, components: { shop: "Shop" } });
    const text = (await own()).shop();
    expect(text.match(/CALL_METHOD\s+Address\("\$\{shop\}"\)/g)).toHaveLength(5);
    expect(check(text, { project }).diagnostics).toEqual([]);
  });

  it("takes any name for a name, and none for code", async () => {
    const { Class, Bench2 } = await import(join(folder, "awkward.ts"));
    expect(Object.keys(Class.builder.methods())).toEqual(["__proto__", "open"]);
    expect(Bench2.bench.methods()).toEqual({});
    expect(sources.get("awkward").length).toBeLessThan(1_000_000);
  });
});

describe.runIf(assets)("the client of a real exchange", () => {
  it.each(["ociswap", "defiPlaza"])(
    "makes a swap on %s",
    async (name) => {
      const { paid, received, inEvent, byBuilder } = (await import(join(folder, "swaps.ts")))[name](assets);
      expect(paid).toBe(-100);
      expect(received).toBeGreaterThan(90);
      expect(received).toBeLessThan(100);
      expect(inEvent).toBe(received);
      expect(byBuilder).toBeGreaterThan(90);
    },
    60_000,
  );
});
