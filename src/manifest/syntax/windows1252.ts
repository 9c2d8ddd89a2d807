// Bytes 0x80 to 0x9f. Some releases of Node decode Windows-1252 as Latin-1, so TextDecoder will not do.
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** Matches a byte that was not decoded. It is kept as the lone surrogate U+DC00 plus its value. */
export const UNDECODED = /[\udc80-\udcff]/gu;

export function asWindows1252(text: string): string {
  return text.replace(UNDECODED, (char) => fromWindows1252(char.charCodeAt(0) - 0xdc00));
}

export function fromWindows1252(byte: number): string {
  return WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte);
}

export function toWindows1252(text: string): Uint8Array | undefined {
  const codes = Array.from(text, (char) => {
    const special = WINDOWS_1252.indexOf(char);
    return special === -1 ? char.charCodeAt(0) : 0x80 + special;
  });
  return codes.every((code) => code <= 0xff) ? Uint8Array.from(codes) : undefined;
}
