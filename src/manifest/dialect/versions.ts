import { listed } from "../../values/text.js";
import { type Dialect, DIALECTS, LATEST_DIALECT } from "../language/dialect.js";

/** Returns text such as "0.3 or 0.9 on" or "0.4 to 0.8". */
export function versionsOf(dialects: readonly Dialect[]): string {
  const has = (index: number): boolean => dialects.some((dialect) => dialect === DIALECTS[index]);
  const starts = DIALECTS.filter((_, index) => has(index) && !has(index - 1));
  const ends = DIALECTS.filter((_, index) => has(index) && !has(index + 1));
  const runs = starts.map((start, index) => {
    const end = ends[index];
    return start === end ? start : end === LATEST_DIALECT ? `${start} on` : `${start} to ${end}`;
  });
  return listed(runs, "or");
}
