import { blake2b } from "@noble/hashes/blake2.js";
import { randomBytes } from "@noble/hashes/utils.js";
import { toHex, utf8 } from "../../../values/bytes.js";
import { badRequest } from "./errors.js";
import { MAX_PAGE_SIZE, type PageRequest } from "./requests.js";

/** A page ends after this many candidates, matching or not, so that no filter makes it read the whole ledger. */
export const MAX_EXAMINED = 2000;

export interface Listing<Item> {
  /** What is listed. A token is good for no other listing. */
  readonly subject: readonly unknown[];
  /** Lists candidates in ascending order of cursor. One without an item is skipped. */
  candidates(after: string | undefined): Iterable<readonly [cursor: string, item: Item | undefined]>;
}

export interface Page<Item> {
  readonly page: Item[];
  readonly continuation_token?: string;
}

/** A token is the last key that was seen, not a count, so commits cannot shift it. It is sealed with a secret. */
export class Pager {
  private readonly secret: Uint8Array = randomBytes(32);

  page<Item>({ subject, candidates }: Listing<Item>, request: PageRequest): Page<Item> {
    const { max_page_size: size = MAX_PAGE_SIZE, continuation_token: token } = request;
    let last = token?.split(".")[0];
    if (last !== undefined && token !== this.token(subject, last)) {
      throw badRequest(
        "continuation_token was not given by this server for this listing. Send it with the filter or entity of the request that it answered, or start again without it.",
      );
    }
    const page: Item[] = [];
    let examined = 0;
    for (const [cursor, item] of candidates(last)) {
      if (examined++ === MAX_EXAMINED || (item && page.length === size))
        return { page, continuation_token: this.token(subject, last) };
      if (item) page.push(item);
      last = cursor;
    }
    return { page };
  }

  private token(subject: readonly unknown[], cursor: string | undefined): string {
    const seal = blake2b(utf8(JSON.stringify([subject, cursor])), { key: this.secret, dkLen: 16 });
    return `${cursor}.${toHex(seal)}`;
  }
}
