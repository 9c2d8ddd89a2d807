/** Far beyond what the network accepts, and far short of what would overflow the stack. */
export const MAX_NESTING = 100;

/** The widest integer has 39 digits. */
export const MAX_INTEGER_DIGITS = 100;

/** A transaction is at most 1 MiB, and its text a few times that. */
export const MAX_FILE_BYTES: number = 16 * 1024 * 1024;

/** How many of a file's diagnostics are shown. */
export const MAX_DIAGNOSTICS = 100;
