import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { runCommand } from "../../../../src/apps/cli/run.js";
import { dryRun } from "../../../../src/index.js";
import { drawFlow } from "../../../../src/simulator/receipt/picture/draw.js";
import { flowStyles } from "../../../../src/simulator/receipt/picture/styles.js";
import { folderWith, inProcess } from "../../../support/cli.js";
import { createToken, depositAll, example, withdraw } from "../../../support/run.js";

const traced = (text: string) => dryRun(text, { trace: true });
const draw = (text: string, options?) => drawFlow(traced(text), options);

const TOKEN = /<\/(\w+)>|<(\w+)((?: [\w-]+="(?:[^<&"]|&#\d+;)*")*)(\/?)>|((?:[^<>&]|&#\d+;)+)/gy;

/** Reads a strict subset of XML, and fails on anything else. */
function elementsOf(svg: string) {
  const [all, open] = [[], []];
  let read = 0;
  for (const [whole, closed, name, written, isEmpty, text] of svg.matchAll(TOKEN)) {
    read += whole.length;
    if (closed) expect(open.pop().name).toBe(closed);
    else if (text)
      for (const node of open) node.text += text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
    else {
      const pairs = [...written.matchAll(/ ([\w-]+)="([^"]*)"/g)].map(([, key, value]) => [key, value]);
      const node = { ...Object.fromEntries(pairs), name, text: "", inside: [] };
      for (const outer of open) outer.inside.push(node);
      all.push(node);
      if (!isEmpty) open.push(node);
    }
  }
  expect({ read, open }).toEqual({ read: svg.length, open: [] });
  return all;
}

const withClass = (nodes, name) => nodes.filter((node) => node.class?.split(" ").includes(name));
const wordsOf = (nodes) => nodes.flatMap(({ name, text }) => (name === "text" ? [text] : [])).join(" ");
const arrowsOf = (svg) =>
  withClass(elementsOf(svg), "rf-step").flatMap((step) =>
    withClass(step.inside, "rf-move").map(({ inside }) => `${step["data-line"]}: ${inside[0].text}`),
  );

describe("the picture of a run", () => {
  it.each([560, 360])("has an arrow with its amount for each move, at a width of %i", (width) => {
    const svg = draw(example("transfer-to-several"), { width });
    expect(arrowsOf(svg)).toEqual([
      "3: 250 XRD from ${alice} to the worktop",
      "11: 120 XRD from the worktop to bucket for_bob",
      "16: 120 XRD from bucket for_bob to ${bob}",
      "23: 87.5 XRD from the worktop to bucket for_carol",
      "28: 87.5 XRD from bucket for_carol to ${carol}",
      "36: 42.5 XRD from the worktop to bucket for_dave",
      "40: 42.5 XRD from bucket for_dave to ${dave}",
    ]);
    const nodes = elementsOf(svg);
    expect(nodes[0]).toMatchObject({ name: "svg", role: "img", width: String(width) });
    expect(withClass(nodes, "rf-move").map(({ inside }) => wordsOf(inside))).toEqual(
      [250, 120, 120, 87.5, 87.5, 42.5, 42.5].map((amount) => `${amount} XRD`),
    );
    expect(nodes[2].text).toContain("Line 16: 120 XRD from bucket for_bob to ${bob}.");
    expect(withClass(nodes, "rf-undone")).toEqual([]);
  });

  it("shows mints, burns and ids", () => {
    expect(arrowsOf(draw(example("mint-non-fungible")))[0]).toMatch(/1 .* \(#3#\) from Mint to the worktop$/);
    const burn = `CALL_METHOD Address("\${alice}") "withdraw" Address("\${token}") Decimal("2");
      TAKE_ALL_FROM_WORKTOP Address("\${token}") Bucket("b"); BURN_RESOURCE Bucket("b");`;
    expect(arrowsOf(draw(burn)).at(-1)).toBe("2: 2 ${token} from bucket b to Burn");
  });

  it("tells a token that calls itself XRD from XRD", () => {
    const svg = draw(withdraw("alice", "5") + createToken("5", "symbol", "XRD") + depositAll("bob"));
    const [real, fake] = withClass(elementsOf(svg), "rf-move");
    expect(wordsOf(real.inside)).toBe("5 XRD");
    expect(wordsOf(fake.inside)).toMatch(/^5 XRD …\w{6}$/);
    expect(fake.class).not.toBe(real.class);
  });

  it.each([
    [
      'TAKE_FROM_WORKTOP Address("${xrd}") Decimal("6") Bucket("b"); BURN_RESOURCE Bucket("b");',
      /^Failure .*undone.*Did not complete Failed at line 2/,
    ],
    ["", /^Failure .*Failed at the end/],
    ['CALL_METHOD Address("${dex}") "swap" Expression("ENTIRE_WORKTOP");', /^Incomplete .*Stopped at line 2/],
    ["NONSENSE;", /^Rejected .*No instruction ran/],
  ])("marks where a run with %j stopped", (rest, words) => {
    const nodes = elementsOf(
      drawFlow({ ...traced(`${withdraw("alice", "5")}\n${rest}`), whatIf: undefined }),
    );
    expect(wordsOf(nodes)).toMatch(words);
    expect(nodes[1].text).not.toContain("Success");
    expect(withClass(nodes, "rf-success")).toEqual([]);
  });

  it("leaves out the middle of a long run, and says so", () => {
    const nodes = elementsOf(draw(`${withdraw("alice", "1")}\n`.repeat(99) + depositAll("bob")));
    expect(withClass(nodes, "rf-step")).toHaveLength(60);
    expect(withClass(nodes, "rf-step").at(-1)["data-line"]).toBe("100");
    expect(wordsOf(nodes)).toContain("40 instructions in the middle are not drawn.");
  });

  it("keeps hostile names as text", () => {
    const name = `</text><script>&]]>"'\0\u001b\u202e\u2066\uffff\ud800`;
    const receipt = JSON.parse(
      JSON.stringify(traced(example("transfer-to-several"))).replace(/for_bob|\$\{alice\}|XRD/g, () =>
        JSON.stringify(name).slice(1, -1),
      ),
    );
    receipt.trace[0].child = name;
    receipt.error = { stage: "end", message: name, calls: [] };
    const svg = drawFlow(receipt);
    const names = new Set(elementsOf(svg).map((node) => node.name));
    expect([...names].sort()).toEqual(["desc", "g", "path", "rect", "style", "svg", "text", "title"]);
    expect(svg.replaceAll("\n", "")).not.toMatch(/[\p{C}]|href|url\(/u);
    expect(arrowsOf(svg)[0]).toContain(`</text><script>&]]>"'\\u0000\\u001b\\u202e`);
  });

  it("can leave its styles to the page", () => {
    expect(draw(example("transfer"))).toContain(flowStyles());
    expect(draw(example("transfer"), { styles: false })).not.toContain("style");
  });
});

describe("rtm run --svg", () => {
  const text = example("transfer");
  const setUp = () => {
    const folder = folderWith({ "a.rtm": text, "b.rtm": text, "in.svg": text, "old.svg": "old" });
    const run = (...args: string[]) =>
      inProcess(
        runCommand(),
        args.map((arg) => (arg.includes(".") ? join(folder, arg) : arg)),
      );
    return { run, read: (name: string) => readFileSync(join(folder, name), "utf8") };
  };

  it.each([[[]], [["--json"]], [["--json", "--trace"]]])(
    "writes the picture, and prints a trace only if asked, given %j",
    async (flags) => {
      const { run, read } = setUp();
      const { status, text: printed } = await run("a.rtm", "--svg", "old.svg", ...flags);
      expect(status).toBe(0);
      if (flags.includes("--json")) expect(JSON.parse(printed).status).toBe("success");
      expect(/^Trace$|"trace"/m.test(printed)).toBe(flags.includes("--trace"));
      expect(read("old.svg")).toBe(draw(text));
    },
  );

  it.each([
    [["in.svg", "--svg", "in.svg"], "overwrite the input"],
    [["a.rtm", "--blob", "in.svg", "--svg", "in.svg"], "overwrite the input"],
    [["--svg", "b.rtm", "a.rtm"], "does not end in .svg"],
    [["a.rtm", "--svg", "missing/out.svg"], "no such file or folder"],
    [["a.rtm", "--svg", "-"], "needs the path of a file"],
  ])("refuses %j", async (args, message) => {
    const { run, read } = setUp();
    expect(await run(...args)).toEqual({ status: 2, text: expect.stringContaining(message) });
    expect([read("in.svg"), read("b.rtm")]).toEqual([text, text]);
  });
});
