// RFC 7693, for a digest of 32 bytes and no key. A general one would be 10 kB of a browser's bundle.
// A word of 64 bits is two items, the low half first.

const BLOCK = 128;

const START = Int32Array.from([
  0xf3bcc908, 0x6a09e667, 0x84caa73b, 0xbb67ae85, 0xfe94f82b, 0x3c6ef372, 0x5f1d36f1, 0xa54ff53a, 0xade682d1,
  0x510e527f, 0x2b3e6c1f, 0x9b05688c, 0xfb41bd6b, 0x1f83d9ab, 0x137e2179, 0x5be0cd19,
]);

/** The digest's length, no key, and a fan-out and depth of 1. */
const PARAMETERS = 0x01010020;

/** The order in which each round reads the block's words. The last two rounds repeat the first two. */
const ORDERS =
  "0123456789abcdefea489fd61c02b753b8c052fdae3671947931dcbe265a40f8905724afe1bc683d" +
  "2c6a0b834d75fe19c51fed4a0763928bdb7ec13950f4862a6fe9b308c2d714a5a2847615fb9e3cd0";

const schedule = Uint8Array.from(ORDERS + ORDERS.slice(0, 32), (digit) => 2 * parseInt(digit, 16));
const state = new Int32Array(16);
const work = new Int32Array(32);
const block = new Int32Array(32);

export function blake2b256(bytes: Uint8Array): Uint8Array {
  state.set(START);
  state[0] = (START[0] ?? 0) ^ PARAMETERS;
  let start = 0;
  do {
    const length = Math.min(BLOCK, bytes.length - start);
    block.fill(0);
    for (let at = 0; at < length; at++)
      block[at >> 2] = (block[at >> 2] ?? 0) | ((bytes[start + at] ?? 0) << (8 * at));
    start += length;
    compress(start, start === bytes.length);
  } while (start < bytes.length);
  const digest = new Uint8Array(32);
  for (let at = 0; at < digest.length; at++) digest[at] = (state[at >> 2] ?? 0) >> (8 * at);
  return digest;
}

function compress(bytesRead: number, isLast: boolean): void {
  work.set(state);
  work.set(START, 16);
  flip(24, bytesRead, bytesRead / 2 ** 32);
  if (isLast) flip(28, -1, -1);
  for (let step = 0; step < schedule.length; step += 2) {
    // Four columns, then four diagonals.
    const a = step & 6;
    const slant = (step >> 2) & 2;
    mix(a, 8 + ((a + slant) & 6), 16 + ((a + 2 * slant) & 6), 24 + ((a + 3 * slant) & 6), step);
  }
  for (let at = 0; at < 16; at++) state[at] = (state[at] ?? 0) ^ (work[at] ?? 0) ^ (work[at + 16] ?? 0);
}

function flip(word: number, low: number, high: number): void {
  work[word] = (work[word] ?? 0) ^ low;
  work[word + 1] = (work[word + 1] ?? 0) ^ high;
}

/** The carry out of `sum`, which is `a + b` in 32 bits. */
function carry(a: number, b: number, sum: number): number {
  return ((a & b) | ((a | b) & ~sum)) >>> 31;
}

/** The function G. Its two halves differ only in how far they rotate. */
function mix(a: number, b: number, c: number, d: number, step: number): void {
  let aLow = work[a] ?? 0,
    aHigh = work[a + 1] ?? 0,
    bLow = work[b] ?? 0,
    bHigh = work[b + 1] ?? 0;
  let cLow = work[c] ?? 0,
    cHigh = work[c + 1] ?? 0,
    dLow = work[d] ?? 0,
    dHigh = work[d + 1] ?? 0;
  for (let half = 0; half < 2; half++) {
    const word = schedule[step + half] ?? 0;
    const input = block[word] ?? 0;
    const partial = (aLow + bLow) | 0;
    const sum = (partial + input) | 0;
    aHigh =
      (aHigh + bHigh + (block[word + 1] ?? 0) + carry(aLow, bLow, partial) + carry(partial, input, sum)) | 0;
    aLow = sum;
    let low = dLow ^ aLow,
      high = dHigh ^ aHigh;
    dLow = half ? (low >>> 16) | (high << 16) : high;
    dHigh = half ? (high >>> 16) | (low << 16) : low;
    low = (cLow + dLow) | 0;
    cHigh = (cHigh + dHigh + carry(cLow, dLow, low)) | 0;
    cLow = low;
    low = bLow ^ cLow;
    high = bHigh ^ cHigh;
    bLow = half ? (low << 1) | (high >>> 31) : (low >>> 24) | (high << 8);
    bHigh = half ? (high << 1) | (low >>> 31) : (high >>> 24) | (low << 8);
  }
  work[a] = aLow;
  work[a + 1] = aHigh;
  work[b] = bLow;
  work[b + 1] = bHigh;
  work[c] = cLow;
  work[c + 1] = cHigh;
  work[d] = dLow;
  work[d + 1] = dHigh;
}
