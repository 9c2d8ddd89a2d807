import { textOf } from "../characters.js";
import { type HostLanguage, languageNamed } from "../languages.js";
import { HostSyntaxError, type Literal, mayHoldInstruction } from "../literal.js";
import { type Script, svelteScripts, vueScripts } from "./components.js";
import type { CodeBlock } from "./markdown.js";

type Reader = (host: string) => Promise<Literal[]>;

/** Each parser is loaded when a file first needs it. A reader throws a `HostSyntaxError` for a broken file. */
export const READERS: Readonly<Record<HostLanguage, Reader>> = {
  javascript: async (host) => (await import("./javascript.js")).javaScriptLiterals(host, false),
  typescript: async (host) => (await import("./javascript.js")).javaScriptLiterals(host, true),
  vue: async (host) => inScripts(host, await vueScripts(host)),
  svelte: (host) => inScripts(host, svelteScripts(host)),
  markdown: (host) => inMarkdown(host, "markdown"),
  mdx: (host) => inMarkdown(host, "mdx"),
  python: async (host) => (await import("./python.js")).pythonLiterals(host),
  shell: async (host) => (await import("./shell.js")).shellLiterals(host),
};

async function inScripts(host: string, scripts: readonly Script[]): Promise<Literal[]> {
  const literals: Literal[] = [];
  for (const { start, end, isTypeScript } of scripts) {
    // Spaces in place of the markup keep the host's offsets.
    const script = " ".repeat(start) + host.slice(start, end);
    literals.push(...(await READERS[isTypeScript ? "typescript" : "javascript"](script)));
  }
  return literals;
}

async function inMarkdown(host: string, name: "markdown" | "mdx"): Promise<Literal[]> {
  const literals: Literal[] = [];
  for (const block of await (await import("./markdown.js")).codeBlocks(host, name)) {
    const { label, characters } = block;
    if (label !== "rtm" && !mayHoldInstruction(textOf(characters))) continue;
    const isMarked = label === "rtm";
    // A reference page may list unrelated instructions, often in a fence whose language is chosen for its
    // colours.
    const mayBeList = !isMarked && (label !== "" || !/\bCALL_(?:METHOD|FUNCTION)/.test(textOf(characters)));
    literals.push(
      { characters, isMarked, extent: mayBeList ? "examples" : undefined },
      ...(await inSample(host, block)),
    );
  }
  return literals;
}

/**
 * Finds the strings in a code sample. Samples are often incomplete, so one that does not parse is skipped.
 */
async function inSample(host: string, { label, characters }: CodeBlock): Promise<Literal[]> {
  const language = languageNamed(label);
  const [start, end] = [characters[0]?.start ?? 0, characters.at(-1)?.end ?? 0];
  if (!language || language === "markdown" || language === "mdx") return [];
  try {
    return await READERS[language](" ".repeat(start) + host.slice(start, end));
  } catch (error) {
    if (error instanceof HostSyntaxError) return [];
    throw error;
  }
}
