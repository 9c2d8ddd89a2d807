import type { Parser, ParserOptions, Plugin } from "prettier";
import { parsers as babel } from "prettier/plugins/babel";
import { parsers as markdown } from "prettier/plugins/markdown";
import type { HostLanguage } from "./languages.js";

interface Node {
  readonly type?: unknown;
  value?: unknown;
}

/**
 * For each of Prettier's parsers: its language, a parser with the same form of nodes, and the type of node
 * that holds text.
 */
const HOSTS: Readonly<Record<string, readonly [HostLanguage, Parser, string]>> = {
  babel: ["javascript", babel.babel, "TemplateElement"],
  "babel-ts": ["typescript", babel["babel-ts"], "TemplateElement"],
  typescript: ["typescript", babel["babel-ts"], "TemplateElement"],
  markdown: ["markdown", markdown.markdown, "code"],
  mdx: ["mdx", markdown.mdx, "code"],
};

/**
 * Each parser hands the work to the parser that Prettier would have used without this plugin, and then
 * changes only the text of templates and code blocks in its tree. Prettier's own printer prints the result.
 */
export const HOST_PARSERS: Readonly<Record<string, Parser>> = Object.fromEntries(
  Object.entries(HOSTS).map(([name, [language, model, nodeType]]): [string, Parser] => [
    name,
    {
      ...model,
      preprocess: (text, options) => displaced(name, options)?.preprocess?.(text, options) ?? text,
      parse: async (text, options) => {
        const found: unknown = displaced(name, options) ?? model;
        // Prettier's own parsers are loaded on demand.
        const parser = (typeof found === "function" ? await found() : found) as Parser;
        const tree: unknown = await parser.parse(text, options);
        const formatted = await withManifestsFormatted(text, language, options);
        if (formatted === text) return tree;
        const sources = nodesOf(await parser.parse(formatted, { ...options }), nodeType);
        const targets = nodesOf(tree, nodeType);
        if (sources.length === targets.length)
          targets.forEach((node, index) => (node.value = sources[index]?.value));
        return tree;
      },
    },
  ]),
);

function displaced(name: string, { plugins }: ParserOptions): Parser | undefined {
  const parsers = plugins.map((plugin) => (plugin as Plugin).parsers?.[name]);
  const own = parsers.findIndex((parser) => parser?.parse === HOST_PARSERS[name]?.parse);
  return parsers.slice(0, Math.max(0, own)).findLast(Boolean);
}

async function withManifestsFormatted(
  text: string,
  language: HostLanguage,
  options: ParserOptions,
): Promise<string> {
  if (options.embeddedLanguageFormatting === "off" || !/[A-Z]_[A-Z]/.test(text)) return text;
  const [{ findEmbedded }, { formatHost }] = await Promise.all([import("./find.js"), import("./format.js")]);
  return (await formatHost(await findEmbedded(text, language))).host.text;
}

function nodesOf(root: unknown, type: string): Node[] {
  const seen = new Set([root]);
  // A set also yields what is added while it is read.
  for (const value of seen)
    for (const child of Object.values(value as object))
      if (child && typeof child === "object") seen.add(child);
  return ([...seen] as Node[]).filter((node) => node.type === type);
}
