import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { expect, it } from "vitest";
import { compile } from "../../../src/index.js";
import { fixHost } from "../../../src/manifest/embedded/check.js";
import { findEmbedded } from "../../../src/manifest/embedded/find.js";
import { formatHost } from "../../../src/manifest/embedded/format.js";

/** `§` is where the host puts in the digit 7. */
const space = fc.constantFrom(" ", "  ", "\n", "\n\t", "\n\n   ", " # a `note` $x {y}\n");
const string = fc
  .array(
    fc.constantFrom("a", "'", "`", "$", "{", "}", "%", "#", "\\\\", '\\"', "\\n", "😀", "§", "\n", " "),
    { maxLength: 5 },
  )
  .map(
    (parts) => `"${parts.join("").replaceAll("${", "$ {").replaceAll("$§", "$ §").replaceAll("§a", "§ a")}"`,
  );
const leaf = fc.oneof(string, fc.constantFrom("§u8", 'Decimal("§")', "None"));
const value = fc.oneof(
  leaf,
  fc
    .tuple(space, fc.array(leaf, { maxLength: 9 }))
    .map(([gap, items]) => `Tuple(${gap}${items.join(`,${gap}`)})`),
);
const manifest = fc
  .array(fc.tuple(space, space, value, space), { minLength: 1, maxLength: 3 })
  .map((all) => all.map(([a, b, operand, c]) => `${a}YIELD_TO_PARENT 1u8${b}${operand}${c};`).join(""));

const HOSTS = {
  javascript: [
    "m = `",
    (text) => text.replace(/[\\`]/g, "\\$&").replaceAll("§", "${ `${n}` }"),
    "`; // end\n",
  ],
  python: [
    "m = f'''",
    (text) => text.replace(/[\\']/g, "\\$&").replace(/[{}]/g, "$&$&").replaceAll("§", "{n}"),
    "'''\n",
  ],
  shell: ["cat <<EOF\n", (text) => text.replace(/[\\`$]/g, "\\$&").replaceAll("§", "${n}"), "\nEOF\n"],
  markdown: ["> ```rtm\n> ", (text) => text.replaceAll("§", "${n}").replaceAll("\n", "\n> "), "\n> ```\n"],
};

/** JavaScript is run, so that one host is judged without the reader under test. */
async function bytesOf(text, language) {
  const found =
    language === "javascript"
      ? runInNewContext(text, { n: 7 })
      : (await findEmbedded(text, language)).manifests[0].text;
  return compile(found, { variables: { n: "7" } }).bytes;
}

it.each(Object.entries(HOSTS))(
  "writing in %s changes nothing but the manifest's layout and slips",
  (language, [head, write, tail]) =>
    fc.assert(
      fc.asyncProperty(manifest, fc.constantFrom("\n", "\r\n"), async (text, lineEnd) => {
        const ended = (each) => each.replaceAll("\n", lineEnd);
        const hostOf = (each) => ended(head + write(each) + tail);
        const source = hostOf(text);
        const { host, diagnostics } = await formatHost(await findEmbedded(source, language));
        expect(diagnostics).toEqual([]);
        const squeezed = (each) => each.replace(/# a \\?`note.*|\s|>/g, "");
        expect(squeezed(host.text)).toBe(squeezed(source));
        expect(host.text.startsWith(ended(head).trimEnd()) && host.text.endsWith(ended(tail))).toBe(true);
        expect(host.text.replaceAll(lineEnd, "")).not.toMatch(/[\r\n]/);
        const bytes = await bytesOf(source, language);
        expect(bytes).toBeDefined();
        expect(await bytesOf(host.text, language)).toEqual(bytes);
        expect((await formatHost(host)).edits).toEqual([]);

        const slipped = await findEmbedded(hostOf(`${text}\nYIELD_TO_PARENT Decimal(5);`), language);
        expect((await fixHost(slipped, {})).host.text).toBe(hostOf(`${text}\nYIELD_TO_PARENT Decimal("5");`));
      }),
      { numRuns: 40 },
    ),
);
