import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { unifiedDiff } from "../../src/apps/cli/unifiedDiff.js";
import { fix } from "../../src/manifest/check/fix.js";
import { quickFixes } from "../../src/manifest/editor/actions.js";
import { analyse } from "../../src/manifest/editor/analysis.js";
import { complete } from "../../src/manifest/editor/completion.js";
import { folds } from "../../src/manifest/editor/folding.js";
import { hover } from "../../src/manifest/editor/hover.js";
import { inlayHints } from "../../src/manifest/editor/inlayHints.js";
import { references } from "../../src/manifest/editor/navigation.js";
import { outline } from "../../src/manifest/editor/outline.js";
import { migrate } from "../../src/manifest/migrate/migrate.js";
import { COMMAND, rtmkit } from "../built.js";
import { Manifests } from "../manifests.js";
import { measureProcess, type Usage } from "../processUsage.js";
import { duration, type Figure } from "../row.js";

const INSTRUCTIONS = 1_000;
const FILES = 600;
const SCALE = 10;
const LEAST_MICROSECONDS = 300_000;
/** Twice what is linear, for the garbage collector and for noise. Quadratic work comes near 100. */
const MOST_GROWTH = 2 * SCALE;

const manifests = new Manifests();
const ACCOUNT = `Address("${manifests.address("GlobalAccount")}")`;
const TOKEN = `Address("${manifests.address("GlobalFungibleResourceManager")}")`;
const TICKET = `Address("${manifests.address("GlobalNonFungibleResourceManager")}")`;

function lines(count: number, line: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => line(index)).join("\n");
}

function oldTake(index: number): string {
  const resource = `03${index.toString(16).padStart(52, "0")}`;
  return `TAKE_FROM_WORKTOP_BY_AMOUNT Decimal("1") ResourceAddress("${resource}") Bucket("b${index}");`;
}

const SHAPES: Readonly<Record<string, (size: number) => string>> = {
  "transfers of many resources": (size) => lines(size / 4, () => manifests.transfer()),
  "all on one line": (size) => lines(size / 4, () => manifests.transfer()).replaceAll("\n", " "),
  "an error on every line": (size) =>
    lines(size, (index) => (index % 2 ? `RETURN_TO_WORKTOP Bucket("b${index}");` : "drop_all_proofs;")),
  "silenced by comments": (size) =>
    lines(size, () => `# rtm-ignore zero-amount\nASSERT_WORKTOP_CONTAINS ${TOKEN} Decimal("0"); # None.`),
  "ids in one array": (size) =>
    `CALL_METHOD ${ACCOUNT} "withdraw_non_fungibles" ${TICKET} Array<NonFungibleLocalId>(
    ${lines(size, (index) => `NonFungibleLocalId("#${index}#"),`)});`,
  "live buckets": (size) =>
    `${lines(size, (index) => `TAKE_ALL_FROM_WORKTOP ${TOKEN} Bucket("b${index}");`)}
    CALL_METHOD Address("\${shop}") "buy" ${lines(size, (index) => `Bucket("b${index}")`)};`,
  "an old dialect": (size) =>
    `${lines(size, oldTake)}
    CALL_METHOD ComponentAddress("\${shop}") "buy" ${lines(size, (index) => `Vec<Bucket>(Bucket(${512 + index}u32))`)};`,
};

const TOOLS: Readonly<Record<string, (text: string) => unknown>> = {
  fmt: (text) => rtmkit.format(text),
  check: (text) => rtmkit.check(text),
  "check --fix": (text) => fix(text),
  "migrate --diff": (text) => unifiedDiff("old.rtm", text, migrate(text)),
  explain: (text) => rtmkit.explain(text),
  "compile and decompile": (text) => {
    const { bytes } = rtmkit.compile(text);
    return bytes && rtmkit.decompile(bytes);
  },
  editor: (text) => {
    const [analysis, offset] = [analyse(text), text.lastIndexOf('("') + 3];
    for (const feature of [quickFixes, inlayHints]) feature(analysis, { start: 0, end: text.length });
    for (const feature of [outline, folds, hover, complete, references]) feature(analysis, offset, true);
  },
};

/** The mean, in microseconds. Short work is repeated, since one garbage collection would decide its time. */
function timeOf(work: () => unknown): number {
  const before = process.cpuUsage();
  for (let runs = 1; ; runs++) {
    work();
    const { user, system } = process.cpuUsage(before);
    if (user + system >= LEAST_MICROSECONDS) return (user + system) / runs;
  }
}

function grown(work: string, small: number, large: number, show: (figure: number) => string): Figure {
  return {
    work,
    ours: `${show(small)} to ${show(large)}, ${(large / small).toFixed(1)} times`,
    target: { text: `under ${MOST_GROWTH} times`, met: large / small < MOST_GROWTH },
  };
}

/** Only the tool that grows most is reported. Each runs once first, for the JIT compiler. */
function shapeFigure([shape, write]: [string, (size: number) => string]): Figure {
  const samples = Array.from({ length: 3 }, () => write(INSTRUCTIONS));
  const long = write(INSTRUCTIONS * SCALE);
  const times = Object.entries(TOOLS).map(([tool, work]) => {
    work(write(INSTRUCTIONS));
    const small = timeOf(() => samples.map(work)) / samples.length;
    return { tool, small, large: timeOf(() => work(long)) };
  });
  const worst = times.reduce((a, b) => (b.large / b.small > a.large / a.small ? b : a));
  return grown(`1,000 to 10,000, ${shape}: ${worst.tool}`, worst.small, worst.large, duration);
}

function usageOn(files: number, args: readonly string[]): Usage {
  const folder = mkdtempSync(join(tmpdir(), "rtm-bench-"));
  try {
    for (let index = 0; index < files; index++)
      writeFileSync(join(folder, `${index}.rtm`), manifests.transfer());
    return measureProcess([COMMAND, ...args, folder], /^/);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function fileFigures(args: readonly string[]): Figure[] {
  const [small, large] = [usageOn(FILES, args), usageOn(FILES * SCALE, args)];
  const work = `600 to 6,000 files: ${args.join(" ")}`;
  return [
    grown(work, small.time, large.time, duration),
    grown(`${work}, memory`, small.mib, large.mib, (mib) => `${mib} MiB`),
  ];
}

export default function textGrowth(): Figure[] {
  return [
    ...Object.entries(SHAPES).map(shapeFigure),
    ...[["fmt"], ["check", "--fix"], ["migrate", "--diff"]].flatMap(fileFigures),
  ];
}
