import { readDeclarations } from "../manifest/check/config/declarations.js";
import { applying } from "../manifest/check/native/applying.js";
import type { KnownCode } from "../manifest/check/native/knownCode.js";
import { isA, isRecord, refuseData } from "../sbor/data/plain.js";
import { OptionError } from "../values/optionError.js";

/** For `new Project`. The settings of `rtmkit.config.json` can be spread into these. */
export interface ProjectOptions {
  /** By the name of its placeholder or by its address: the bytes of each package's `.rpd`, or its path. */
  readonly packages?: Readonly<Record<string, Uint8Array | string>>;
  /** By the name of its placeholder or by its address: each component's `"Blueprint"` or `"package.Blueprint"`. */
  readonly components?: Readonly<Record<string, string>>;
  /** Gives the bytes at each path, or nothing if there is no such file. */
  readonly readFile?: (path: string) => Uint8Array | undefined;
}

/** A project's own packages and components, for the option `project` of `check`, `explain` and `dryRun`. */
export class Project {
  declare private readonly isProject: true;
  /** @internal */
  readonly code: KnownCode;

  /** Reads the packages once. A missing or damaged one throws an `OptionError` that names its entry. */
  constructor(options: ProjectOptions) {
    if (!isRecord(options as unknown))
      refuseData("The project", options, "expected { packages, components }");
    const { packages = {}, components = {}, readFile = noFiles } = options;
    const isText = (entry: unknown): boolean => typeof entry === "string";
    checkEntries(
      "packages",
      packages,
      "bytes or a path",
      (entry) => isText(entry) || isA("Uint8Array", entry),
    );
    checkEntries("components", components, "the name of a blueprint", isText);
    this.code = applying({
      unplaced: [],
      declarations: readDeclarations({ packages, components }, readFile),
    });
  }
}

function checkEntries(
  option: string,
  entries: unknown,
  wanted: string,
  fits: (entry: unknown) => boolean,
): void {
  if (!isRecord(entries)) refuseData(option, entries, "expected a record");
  for (const [key, entry] of Object.entries(entries))
    if (!fits(entry)) refuseData(`${option}.${key}`, entry, `expected ${wanted}`);
}

function noFiles(): never {
  throw new OptionError("this names a file, and no readFile was given.");
}
