import { readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createToken, Lexer } from "chevrotain";
import { build, type Plugin, transform } from "esbuild";
import { defineVocabulary } from "../../src/manifest/syntax/tokens.js";
import { CUTS } from "./cuts.js";

const SOURCE = dirname(fileURLToPath(import.meta.resolve("chevrotain")));
const NOTICE = "/*! Chevrotain, cut down for rtmkit. Apache-2.0: https://github.com/Chevrotain/chevrotain */";
const ENTRY = `
  export { createToken, createTokenInstance, EOF } from "./scan/tokens_public.js";
  export { Lexer } from "./scan/lexer_public.js";
  export { EmbeddedActionsParser } from "./parse/parser/parser.js";`;

let slim: Promise<string> | undefined;

/** Bundles only the part of Chevrotain that src/manifest/syntax/ runs. Tests of the source use all of it. */
export const slimChevrotain: Plugin = {
  name: "slim-chevrotain",
  setup(bundler): void {
    // Under its own path, by which the list of licences knows it.
    bundler.onResolve({ filter: /^chevrotain$/ }, () => ({ path: join(SOURCE, "api.js") }));
    bundler.onLoad({ filter: /chevrotain.lib.src.api\.js$/ }, async () => ({
      contents: await (slim ??= bundle().then(shortenNames)),
    }));
  },
};

async function bundle(): Promise<string> {
  const { outputFiles } = await build({
    stdin: { contents: ENTRY, resolveDir: SOURCE },
    bundle: true,
    format: "esm",
    minifySyntax: true,
    write: false,
    logLevel: "error",
    plugins: [cutting],
  });
  return outputFiles.map(({ text }) => text).join("");
}

/** A user's minifier keeps every property name, so the long ones that only Chevrotain knows are shortened here. */
async function shortenNames(code: string): Promise<string> {
  const folder = join(SOURCE, "../../../@chevrotain/types");
  const declared = readFileSync(join(folder, "api.d.ts"), "utf8").replace(/\/\*[^]*?\*\//g, "");
  const builtIn = [
    Object,
    Object.prototype,
    Array,
    Array.prototype,
    String.prototype,
    RegExp.prototype,
    /^/,
    Error,
  ];
  const kept = new Set([
    ...(declared.match(/\w+/g) ?? []),
    ...(code.match(/(?<=")\w+(?=")/g) ?? []),
    ...builtIn.flatMap((object) => Object.getOwnPropertyNames(object)),
  ]);
  const long = new Set(code.match(/\b(?:[a-z]+[A-Z]|[A-Z]+_)\w{3,}/g)?.filter((name) => !kept.has(name)));
  const mangleProps = new RegExp(`^(?:${[...long].join("|")})$`);
  return (await transform(code, { mangleProps, banner: NOTICE })).code;
}

const cutting: Plugin = {
  name: "cutting",
  setup(bundler): void {
    bundler.onResolve({ filter: /^(lodash-es|start-codes)$/ }, ({ path }) => ({ path, namespace: path }));
    bundler.onLoad({ filter: /^/, namespace: "lodash-es" }, () => ({
      contents: `export * from "./lodash.js"; export let ${UNCALLED};`,
      resolveDir: import.meta.dirname,
    }));
    bundler.onLoad({ filter: /^/, namespace: "start-codes" }, async () => ({ contents: await startCodes() }));
    bundler.onResolve({ filter: /^@chevrotain.regexp-to-ast$/ }, ({ path }) => ({
      path,
      namespace: "unused",
    }));
    bundler.onLoad({ filter: /^/, namespace: "unused" }, () => ({
      contents: "export let RegExpParser; export class BaseRegExpVisitor {}",
    }));
    bundler.onLoad({ filter: /(chevrotain|gast).lib.src./ }, ({ path }) => {
      const file = path.replaceAll(sep, "/").replace(/^.*\/(?:chevrotain|(gast))\/lib\/src\//, "$1/");
      return { contents: cut(file.replace(/^\//, ""), readFileSync(path, "utf8")) };
    });
  },
};

/** Only code that is cut asks for these. */
const UNCALLED = "dropRight, filter, find, first, flatMap, groupBy, indexOf, upperFirst";

/** Throws if a cut finds nothing, so that another version of Chevrotain stops the build. */
export function cut(file: string, source: string): string {
  return (CUTS[file] ?? []).reduce((text, [pattern, replacement]) => {
    if (text.search(pattern) === -1) throw new Error(`Chevrotain's ${file} no longer has ${pattern}.`);
    return text.replace(pattern, replacement);
  }, source);
}

/** The lexer's index of first characters, worked out now so that no parser of regular expressions ships. */
async function startCodes(): Promise<string> {
  const load = (file: string): Promise<Record<string, (pattern?: RegExp) => number[]>> =>
    import(pathToFileURL(join(SOURCE, file)).href);
  const { getOptimizedStartCodesIndices: indicesOf } = await load("scan/reg_exp.js");
  const vocabulary = defineVocabulary();
  // Only a lexer's constructor fills the table that Chevrotain needs for characters past Latin-1.
  new Lexer([createToken({ name: "Any", pattern: /a/ })], { positionTracking: "onlyOffset" });
  const table = Object.values(vocabulary).flatMap(({ name, PATTERN }) =>
    PATTERN instanceof RegExp ? [[name, runsOf(indicesOf?.(PATTERN) ?? [])]] : [],
  );
  return `const RUNS = ${JSON.stringify(Object.fromEntries(table))};
    export const startCodes = (name) =>
      RUNS[name].flatMap(([first, length]) => Array.from({ length }, (_, index) => first + index));`;
}

function runsOf(numbers: readonly number[]): [first: number, length: number][] {
  const runs: [number, number][] = [];
  for (const number of numbers.map(Number).sort((a, b) => a - b)) {
    const run = runs.at(-1);
    if (run && run[0] + run[1] === number) run[1]++;
    else runs.push([number, 1]);
  }
  return runs;
}
