/** @internal */
export interface Content {
  readonly text: string;
  /** The text of each, if it is values and not instructions. */
  readonly values: readonly string[] | undefined;
  readonly blobs: readonly Uint8Array[];
  readonly placeholderCount: number;
}

/** What the tag `rtm` gives: instructions or values. Unlike a string, it goes into another `rtm` as it is. */
export class ManifestText {
  readonly #content: Content;

  /** @internal */
  constructor(content: Content) {
    this.#content = content;
  }

  /** @internal */
  get content(): Content {
    return this.#content;
  }

  /** The contents of each `arg.blob` in it, to send with the text. */
  get blobs(): Uint8Array[] {
    return this.#content.blobs.map((blob) => blob.slice());
  }

  /** The text, for a wallet. */
  toString(): string {
    return this.#content.text;
  }

  /** The text, so that `JSON.stringify` writes a string. */
  toJSON(): string {
    return this.#content.text;
  }

  /** @internal */
  get [Symbol.toStringTag](): string {
    return "ManifestText";
  }
}
