/** @internal */
export interface Content {
  readonly text: string;
  /** The text of each value, if the template held values and not instructions. */
  readonly values: readonly string[] | undefined;
  readonly blobs: readonly Uint8Array[];
  readonly placeholderCount: number;
}

/**
 * The instructions or values that the `rtm` tag returns. Unlike a string, it goes into another `rtm`
 * unescaped.
 */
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

  /** Returns the manifest's text, as a wallet takes it. */
  toString(): string {
    return this.#content.text;
  }

  /** Returns the text, so that `JSON.stringify` writes a string. */
  toJSON(): string {
    return this.#content.text;
  }

  /** @internal */
  get [Symbol.toStringTag](): string {
    return "ManifestText";
  }
}
