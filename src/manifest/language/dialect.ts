/** The Scrypto versions whose manifests differ, oldest first. */
export const DIALECTS = [
  "0.3",
  "0.4",
  "0.5",
  "0.6",
  "0.7",
  "0.8",
  "0.9",
  "0.10",
  "0.11",
  "0.12",
  "1.0",
  "1.2",
  "1.3",
] as const;

export type Dialect = (typeof DIALECTS)[number];

export const LATEST_DIALECT: Dialect = "1.3";

/** The versions that a user may name. Scrypto 1.4 writes manifests as 1.3 does. */
export const VERSIONS: readonly (Dialect | "1.4")[] = [...DIALECTS, "1.4"];

export function dialectOfVersion(version: (typeof VERSIONS)[number] | undefined): Dialect | undefined {
  return version === "1.4" ? "1.3" : version;
}

export function isBefore(a: Dialect, b: Dialect): boolean {
  return DIALECTS.indexOf(a) < DIALECTS.indexOf(b);
}
