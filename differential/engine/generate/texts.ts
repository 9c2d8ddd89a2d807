import type { Draft } from "./draft.js";

interface Texts {
  readonly usual: readonly string[];
  /** Most of these are refused, each for another reason. */
  readonly odd: readonly string[];
}

const ODD_LINKS = [
  "",
  "example.com",
  "ftp://example.com",
  "https://",
  "https://example.com/",
  "https://example.com:0",
  "https://example.com:65536",
  "https://example.com:080",
  "https://-example.com",
  "https://example..com",
  "https://example.com.",
  "https://user@example.com",
  "https://[::1]",
  "https://example.com/a b",
  "https://example.com/a,b",
  "https://example.com?a?b",
  "https://example.com#a#b",
  "https://exämple.com",
  "HTTPS://example.com",
];

/** Descriptions are left out: those of the built-ins are in our own words. */
const METADATA_KEYS: Texts = {
  usual: ["name", "symbol", "tags", "owner_badge", "owner_keys", "pool_unit", "pool", "a", "b"],
  odd: ["", "ключ", "a b"],
};

/** By the name of a type, or else of a parameter. */
const TEXTS: Readonly<Record<string, Texts>> = {
  Url: {
    usual: ["https://example.com", "http://a-b.example:65535/p/(q).png?r=1&s=%20#t", "https://10.0.0.1:1/~"],
    odd: ODD_LINKS,
  },
  Origin: { usual: ["https://example.com", "http://localhost:65535", "https://A.b-c.d:1"], odd: ODD_LINKS },
  RoleKey: {
    usual: ["metadata_setter", "metadata_setter_updater", "metadata_locker", "metadata_locker_updater"],
    odd: ["", "_owner_", "_self_", "_a", "1a", "a b", "é", "unknown"],
  },
  key: METADATA_KEYS,
  "init key": METADATA_KEYS,
  "data key": METADATA_KEYS,
  "metadata key": METADATA_KEYS,
  "royalty_amounts key": { usual: ["on_vault", "guarded", "paid"], odd: ["", "unknown"] },
  vote: {
    usual: ["v".repeat(32), "é".repeat(16)],
    odd: ["", "v".repeat(31), "v".repeat(33), "é".repeat(32)],
  },
};

const ANY: Texts = { usual: ["", "Gold", "two words", "naïve ☃"], odd: ['"quoted" \\ \n'] };

export function textFor(draft: Draft, name: string): string {
  const { usual, odd } = TEXTS[name] ?? ANY;
  return draft.random.pick(draft.risks(0.2) ? odd : usual);
}
