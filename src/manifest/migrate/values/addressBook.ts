/** What replaces each address or id of an old ledger, across all the files of a run. */
export class AddressBook {
  private readonly entries = new Map<string, string>();
  private readonly taken = new Set<string>();
  private readonly counts = new Map<string, number>();

  /** `given` is the user's map of old to new. An empty value is one that is still to be filled in. */
  constructor(given: Readonly<Record<string, string>> = {}) {
    for (const [old, now] of Object.entries(given)) {
      if (now !== "") this.entries.set(old.toLowerCase(), now);
      this.reserve(now);
    }
  }

  /** Keeps the names of a text's placeholders from being given out. Call it on every file before the first is migrated. */
  reserve(text: string): void {
    for (const [, name = ""] of text.matchAll(/\$\{\s*(\w+)/g)) this.taken.add(name);
  }

  lookUp(old: string): string | undefined {
    return this.entries.get(old.toLowerCase());
  }

  /** Returns what the user gave, or else a placeholder that is the same each time. */
  replacement(old: string, preferred: string): string {
    const known = this.lookUp(old);
    if (known !== undefined) return known;
    let count = this.counts.get(preferred) ?? 1;
    const numbered = (): string => (count === 1 ? preferred : `${preferred}_${count}`);
    while (this.taken.has(numbered())) count++;
    this.counts.set(preferred, count);
    this.taken.add(numbered());
    const placeholder = `\${${numbered()}}`;
    this.entries.set(old.toLowerCase(), placeholder);
    return placeholder;
  }

  /** Returns a copy whose new entries do not reach this book. */
  copy(): AddressBook {
    const copy = new AddressBook();
    for (const [old, now] of this.entries) copy.entries.set(old, now);
    for (const name of this.taken) copy.taken.add(name);
    return copy;
  }

  /** Returns a map whose placeholders the user can overwrite. It is valid as it stands. */
  skeleton(): Record<string, string> {
    return Object.fromEntries(this.entries);
  }
}
