import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { folderWith, rtm } from "../../support/cli.js";

const TWICE = `TAKE_ALL_FROM_WORKTOP Address("\${xrd}") Bucket("NAME");
RETURN_TO_WORKTOP Bucket("NAME");
RETURN_TO_WORKTOP Bucket("NAME");`;
const twice = (name) => TWICE.replaceAll("NAME", name);
const UNENDED = "DROP_NAMED_PROOFS\r\nDROP_NAMED_PROOFS;\r\n";

describe("--format github", () => {
  const github = (files, ...args) =>
    rtm(["check", "--format", "github", ...args], { cwd: folderWith(files) });

  it("annotates each problem, and counts them", () => {
    const { status, stdout } = github({ "in/a.rtm": twice("b") }, "./in");
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /^::error file=in\/a\.rtm,line=3,endLine=3,col=\d+,endColumn=\d+,title=bucket-already-used::.*%0ALine 2: /m,
    );
    expect(stdout).toMatch(/\n1 error.* in 1 file\.\n$/);
  });

  it("keeps names and text inside their commands", () => {
    const files = { "a,line=9::%0A\n::notice::.rtm": twice("%0A\n::notice::x"), "##[group].rtm": UNENDED };
    const { stdout, stderr, status } = github(files, "--fix", ".", "##[gone].rtm");
    const lines = stdout.trimEnd().split("\n");
    expect({ status, stderr }).toEqual({ status: 2, stderr: "" });
    expect(lines.pop()).toMatch(/^Fixed 1 problem/);
    for (const line of lines) expect(line).toMatch(/^::(?:error|warning) file=[^:,]+(?:,\w+=[\w-]+)+::/);
    expect(stdout).toContain("file=a%2Cline=9%3A%3A%250A%0A%3A%3Anotice%3A%3A.rtm,line=5,endLine=6,title=");
    expect(stdout).toMatch(/bucket-already-used::[^%]*%250A/);
    expect(stdout).toContain("title=unreadable-path::Cannot read ##[gone].rtm");
  });

  it("annotates a failure of the whole command", () => {
    expect(github({}, "--blob", "gone", ".")).toMatchObject({
      status: 2,
      stdout: "::error title=unreadable-path::Cannot read gone: there is no such file or folder.\n",
    });
  });
});

describe("--format sarif", () => {
  function sarif(cwd, ...args) {
    const { status, stdout } = rtm(["check", "--format", "sarif", ...args], { cwd });
    const { version, runs } = JSON.parse(stdout);
    expect(version).toBe("2.1.0");
    return { status, ...runs[0] };
  }

  it("has rules, relative URIs, regions, related locations and fixes", () => {
    const cwd = folderWith({ "a b/#1.rtm": twice("[{0}](x)"), "b.rtm": UNENDED });
    const { status, results, tool, invocations } = sarif(cwd, cwd);
    expect([status, invocations[0].executionSuccessful]).toEqual([1, true]);
    for (const { ruleId, ruleIndex } of results)
      expect(tool.driver.rules[ruleIndex]).toEqual({
        id: ruleId,
        shortDescription: { text: expect.stringMatching(/ .*\.$/) },
      });
    const artifactLocation = { uri: "a%20b/%231.rtm" };
    expect(results.find(({ ruleId }) => ruleId === "bucket-already-used")).toMatchObject({
      level: "error",
      message: { text: expect.stringContaining("\\[{{0}}\\](x)") },
      locations: [{ physicalLocation: { artifactLocation, region: { startLine: 3, endLine: 3 } } }],
      relatedLocations: expect.arrayContaining([
        expect.objectContaining({
          physicalLocation: { artifactLocation, region: expect.objectContaining({ startLine: 2 }) },
        }),
      ]),
    });
    const deletedRegion = { startLine: 1, startColumn: 18, endLine: 1, endColumn: 18 };
    expect(results.find(({ ruleId }) => ruleId === "missing-semicolon").fixes[0].artifactChanges).toEqual([
      {
        artifactLocation: { uri: "b.rtm" },
        replacements: [{ deletedRegion, insertedContent: { text: ";" } }],
      },
    ]);
  });

  it("reports what --fix leaves, and a file that it cannot read as a failed run", () => {
    const cwd = folderWith({ "b.rtm": UNENDED });
    const { status, results, invocations } = sarif(cwd, "--fix", "b.rtm", "gone.rtm");
    expect(readFileSync(join(cwd, "b.rtm"), "utf8")).toBe("DROP_NAMED_PROOFS;\r\n".repeat(2));
    expect([status, results]).toEqual([2, []]);
    expect(invocations).toMatchObject([
      {
        executionSuccessful: false,
        toolExecutionNotifications: [{ message: { text: expect.stringContaining("gone.rtm") } }],
      },
    ]);
  });
});

it.each([
  [["sarif", "--json"], "cannot be used with"],
  [["xml"], "github, sarif"],
  [["sarif", "--fix"], "both need standard output"],
])("refuses --format %j", (args, reason) => {
  const { status, stdout, stderr } = rtm(["check", "--format", ...args, "-"]);
  expect(status).toBe(2);
  expect(stdout + stderr).toContain(reason);
});
