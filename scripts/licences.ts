import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** Its licence files, or else that section of its README. */
function notices(folder: string): string[] {
  const read = (name: RegExp): string[] =>
    readdirSync(folder).flatMap((file) => (name.test(file) ? readFileSync(join(folder, file), "utf8") : []));
  const files = read(/^(licen[cs]e|notice|thirdpartynotices)/i);
  if (files.length > 0) return files;
  const section = /^#* *licen[cs]e[^]*/im.exec(read(/^readme/i).join(""));
  if (!section) throw new Error(`${folder} is bundled, but has no licence text.`);
  return [section[0]];
}

/** Ours, then that of each package that these inputs of a bundle come from. */
export function licences(inputs: readonly string[]): string {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const theirs = [...folders]
    .sort()
    .map((folder) => [folder.split("node_modules/").at(-1), ...notices(folder)].join("\n\n"));
  return [readFileSync("LICENSE", "utf8"), ...theirs].join("\n\n---\n\n");
}
