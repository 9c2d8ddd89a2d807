/** The dialects that a manifest can be migrated to. */
export const TARGETS = ["latest", "0.5"] as const;

export type Target = (typeof TARGETS)[number];
