export type HostLanguage =
  "markdown" | "mdx" | "javascript" | "typescript" | "vue" | "svelte" | "python" | "shell";

const EXTENSIONS: Readonly<Record<HostLanguage, readonly string[]>> = {
  markdown: ["md"],
  mdx: ["mdx"],
  javascript: ["js", "jsx", "mjs", "cjs"],
  typescript: ["ts", "tsx", "mts", "cts"],
  vue: ["vue"],
  svelte: ["svelte"],
  python: ["py"],
  shell: ["sh", "bash"],
};

/** Finds a language by its name or one of its extensions, since a Markdown fence may give either. */
export function languageNamed(name: string): HostLanguage | undefined {
  const wanted = name.toLowerCase();
  return (Object.keys(EXTENSIONS) as HostLanguage[]).find(
    (language) => language === wanted || EXTENSIONS[language].includes(wanted),
  );
}

/** The language of a file that may have manifests inside it. */
export function hostLanguageOf(path: string): HostLanguage | undefined {
  return languageNamed(/\.(\w+)$/.exec(path)?.[1] ?? "");
}
