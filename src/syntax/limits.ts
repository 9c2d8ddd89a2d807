/** Far beyond what the network accepts, and far short of what would overflow the stack. */
export const MAX_NESTING = 100;

/** The widest integer has 39 digits. */
export const MAX_INTEGER_DIGITS = 100;

/** A transaction is at most 1 MiB, and its text a few times that. */
export const MAX_FILE_BYTES: number = 8 * 1024 * 1024;

/** How many of a file's diagnostics are shown. */
export const MAX_DIAGNOSTICS = 100;

/** A text with this many syntax errors is no manifest, and explaining all of it would take long. */
export const MAX_SYNTAX_ERRORS = 10_000;
