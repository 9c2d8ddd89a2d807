/**
 * Thrown for an invalid argument or option. A mistake in a manifest is never thrown: it is part of the
 * result.
 */
export class OptionError extends Error {
  override readonly name: string = "OptionError";
}
