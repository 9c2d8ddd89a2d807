import type { Span } from "../../syntax/diagnostic.js";
import { parseWith } from "./prettierParser.js";

export interface Script extends Span {
  readonly isTypeScript: boolean;
}

interface Tag {
  readonly start: { readonly offset: number };
  readonly end: { readonly offset: number };
}

interface VueBlock {
  readonly name?: string;
  readonly startSourceSpan?: Tag;
  readonly endSourceSpan?: Tag | null;
}

const TYPESCRIPT = /\blang\s*=\s*["']?(?:tsx?|typescript)\b/;
const COMMENT_OR_SCRIPT = /<!--[^]*?-->|(<script(?:\s(?:"[^"]*"|'[^']*'|[^"'>])*)?>)([^]*?)<\/script\s*>/g;

export async function vueScripts(host: string): Promise<Script[]> {
  const { parsers } = await import("prettier/plugins/html");
  const { children } = await parseWith<{ children: readonly VueBlock[] }>(parsers.vue, "vue", host);
  return children.flatMap(({ name, startSourceSpan: open, endSourceSpan: close }) => {
    if (name !== "script" || !open || !close) return [];
    const isTypeScript = TYPESCRIPT.test(host.slice(open.start.offset, open.end.offset));
    return { start: open.end.offset, end: close.start.offset, isTypeScript };
  });
}

/** Svelte's markup is not HTML, but its scripts too run to the first closing tag. */
export function svelteScripts(host: string): Script[] {
  return [...host.matchAll(COMMENT_OR_SCRIPT)].flatMap(({ 1: tag, 2: code = "", index }) => {
    if (tag === undefined) return [];
    const start = index + tag.length;
    return { start, end: start + code.length, isTypeScript: TYPESCRIPT.test(tag) };
  });
}
