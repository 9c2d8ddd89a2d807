import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decodeText, encodeText } from "../../../src/manifest/syntax/decode.js";
import { applyEdits } from "../../../src/manifest/syntax/edits.js";
import { Lines } from "../../../src/manifest/syntax/lines.js";

describe("decoding", () => {
  const text = "# é€\nDROP_ALL_PROOFS;";
  it.each([
    ["utf-8", Buffer.from(text)],
    ["utf-8", Buffer.from(`\ufeff${text}`)],
    ["utf-16le", Buffer.from(text, "utf16le")],
    ["utf-16le", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["utf-16be", Buffer.from(text, "utf16le").swap16()],
    ["utf-16be", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["windows-1252", Buffer.from(text.replace("€", "\x80"), "latin1")],
  ])("reads and writes %s", (name, bytes) => {
    const decoded = decodeText(bytes);
    expect(decoded).toMatchObject({ text, encoding: { name } });
    expect(Buffer.from(encodeText(text, decoded.encoding))).toEqual(bytes);
  });

  it("loses no byte", () => {
    const mark = fc.constantFrom([], [0xff, 0xfe], [0xfe, 0xff], [0xef, 0xbb, 0xbf]);
    fc.assert(
      fc.property(mark, fc.uint8Array(), (start, rest) => {
        const bytes = Uint8Array.from([...start, ...rest]);
        const { text, encoding } = decodeText(bytes);
        expect(encodeText(text, encoding)).toEqual(bytes);
      }),
    );
  });

  it("falls back on UTF-8 for text that Windows-1252 cannot hold", () => {
    expect(decodeText(encodeText("é基", { name: "windows-1252", mark: [] })).text).toBe("é基");
  });
});

it("counts lines that end in LF, CRLF or CR", () => {
  const lines = new Lines("a\nb\r\ncd\re");
  const places = [0, 2, 6, 8, 9].map((offset) => Object.values(lines.positionOf(offset)).join(":"));
  expect(places).toEqual(["1:1", "2:1", "3:2", "4:1", "4:2"]);
  expect(lines.spanOf(2)).toEqual({ start: 2, end: 3 });
});

it("applies edits in any order, and refuses overlapping ones", () => {
  const edit = (start, end, text) => ({ span: { start, end }, text });
  expect(applyEdits("abcd", [edit(2, 4, "X"), edit(2, 2, "1"), edit(2, 2, "2"), edit(0, 1, "")])).toBe(
    "b12X",
  );
  expect(() => applyEdits("abcd", [edit(0, 2, ""), edit(1, 3, "")])).toThrow("overlap");
});
