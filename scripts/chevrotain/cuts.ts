/** A pattern in Chevrotain's source, and what replaces it. */
export type Cut = readonly [pattern: RegExp, replacement: string];

function methods(names: string): Cut {
  return [new RegExp(`^ {4}(?:static )?(?:${names})\\([^{]*\\{(?: ?\\}$|[^]*?^ {4}\\})`, "gm"), ""];
}

function body(name: string, statements: string): Cut {
  const pattern = `^( *)((?:export function )?${name}\\(.*\\{)$[^]*?^\\1\\}`;
  return [new RegExp(pattern, "gm"), `$2 ${statements} }`];
}

/** The minifier removes what such a condition guards. */
function never(condition: string): Cut {
  return [new RegExp(`(?:${condition})(?! = )`, "g"), "false"];
}

function statement(start: string): Cut {
  return [new RegExp(`^( *)(?:${start}).*(?:;$|\\{$[^]*?^\\1\\}\\)?;?$)`, "gm"), ""];
}

const UNTRACED: Cut = [/(?:this\.TRACE_INIT|\btracer)\((?:"[^"]*"|`[^`]*`), /g, "((step) => step())("];
const TERSE: Cut = [/throw (?:new )?Error\([^]*?\);$/gm, 'throw Error("Chevrotain is misused.");'];
const PLAIN_LOOPS: Cut = never("\\w+ instanceof Repetition(?:Mandatory|With)\\w*");
const PLAIN_VISITS: Cut = methods("walk(?:AtLeastOne|ManySep)\\w*|visitRepetition\\w+");
const ENUM: Cut = [/^(export var (\w+));\n\(function[^]*?^\}\)\(\2.*$/gm, "$1 = {};"];

/**
 * By file. What goes is what src/manifest/syntax/ never runs in a build: validation, tracing, Chevrotain's own recovery,
 * concrete syntax trees, token categories, line tracking, changes of mode, the wording of errors, and the unused part of the DSL.
 */
export const CUTS: Readonly<Record<string, readonly Cut[]>> = {
  "scan/lexer_public.js": [
    ENUM,
    statement('this\\.TRACE_INIT = |this\\.TRACE_INIT\\("(?:Failed Opt|clearRegExp)|const pop_mode'),
    statement("this\\.handleModes\\(|forEach\\(this\\.lexerDefinitionWarning|this\\.handlePayload\\("),
    never("!isEmpty\\(this\\.lexerDefinitionErrors\\)"),
    [/const recoveryEnabled = this\.config\.recoveryEnabled;/g, ""],
    [/recoveryEnabled === false/g, "true"],
    never("foundResyncPoint === false"),
    methods("handleModes|updateTokenEnd\\w+|create(?:StartOnly|Full)Token|handlePayload\\w+|match"),
    never("this\\.config\\.skipValidations === false|trackLines === true|longerAlt !== undefined"),
    never('traceInitVal === true|typeof traceInitVal === "number"'),
    never("/(?:full|onlyStart|full\\|onlyStart)/i\\.test\\(this\\.config\\.positionTracking\\)"),
    [/(?<=lineTerminatorsPattern = )LineTerminatorOptimizedTester/g, "undefined"],
    [/(Lexer\.SKIPPED =)[^]*?;$/gm, '$1 "SKIPPED";'],
    UNTRACED,
    TERSE,
  ],
  "scan/lexer.js": [
    statement('tracer\\("(?:initCharCode|Line Terminator)'),
    body("charCodeToOptimizedIndex", "return charCode < 256 ? charCode : 255 + ~~(charCode / 255);"),
    [/patternIdxToCanLineTerminator\[idx\]/g, "false"],
    [/getOptimizedStartCodesIndices\([^)]*\)/g, "startCodes(currTokType.name)"],
    [/^/g, 'import { startCodes } from "start-codes";'],
    never("options\\.ensureOptimizations"),
    UNTRACED,
    TERSE,
  ],
  "scan/reg_exp_parser.js": [[/new RegExpParser\(\)/g, "undefined"]],
  "scan/tokens.js": [body("augmentTokenTypes", "assignTokenDefaultProps(tokenTypes);")],
  "scan/tokens_public.js": [never("has\\(config, (?:PARENT|CATEGORIES|LABEL|P\\w+_MODE|LONGER_ALT)\\)")],
  "scan/lexer_errors_public.js": [[/^ {4}buildUnableToPop[^]*?^ {4}\},/gm, ""]],
  "parse/errors_public.js": [
    [/^ {4}build(?:EarlyExit|NoViableAlt)Message[^]*?^ {4}\},/gm, ""],
    body("buildMismatchTokenMessage", "return `expected ${expected.name}`;"),
  ],
  "parse/cst/cst_visitor.js": [ENUM],
  "parse/grammar/llk_lookahead.js": [methods("validate\\w*")],
  "parse/grammar/lookahead.js": [
    PLAIN_VISITS,
    statement("else if \\(prod instanceof Repetition\\w+[^{]*"),
    TERSE,
  ],
  "parse/grammar/interpreter.js": [PLAIN_LOOPS],
  "parse/grammar/rest.js": [PLAIN_LOOPS, PLAIN_VISITS],
  "gast/visitor.js": [[/^ *case Repetition\w+:\n.*/gm, ""], PLAIN_VISITS],
  "gast/helpers.js": [PLAIN_LOOPS],
  "parse/parser/parser.js": [
    ENUM,
    methods("performSelfAnalysis(?=\\(parserInstance)"),
    statement(
      'this\\.TRACE_INIT\\("Grammar Validations|that\\.init(?:Recoverable|ContentAssist|Performance)',
    ),
    [/(?<=applyMixins[^]*)\b(?:Recoverable|ContentAssist|PerformanceTracer),/g, ""],
    never("this\\.recoveryEnabled"),
    UNTRACED,
    TERSE,
  ],
  "parse/parser/traits/tree_builder.js": [
    methods("(?:cst|setInitial|getBaseCst)\\w+|get\\w+ExplicitRule\\w+"),
    body("initTreeBuilder", ""),
  ],
  "parse/parser/traits/looksahead.js": [
    UNTRACED,
    PLAIN_VISITS,
    statement("forEach\\(repetition(?:Mandatory|With)"),
  ],
  "parse/parser/traits/error_handler.js": [
    methods("raiseEarlyExitException"),
    body("SAVE_ERROR", "this._errors.push(error); return error;"),
    body("raiseNoAltException", 'throw this.SAVE_ERROR(new NoViableAltException("no alternative fits"));'),
  ],
  "parse/parser/traits/recognizer_api.js": [
    methods("[a-z]+|atLeastOne|[A-Z]+[2-9]|(?:MANY_SEP|AT_LEAST_ONE)\\w*|OVERRIDE_RULE|BACKTRACK|get\\w+"),
    body(
      "RULE",
      "this.definedRulesNames.push(name); return (this[name] = this.defineRule(name, implementation, config));",
    ),
  ],
  "parse/parser/traits/recognizer_engine.js": [
    methods(
      "atLeastOne\\w+|manySep\\w+|repetitionSep\\w+|\\w+RecogState|isBackTracking|subruleInternalError",
    ),
    body("consumeInternalRecovery", "throw eFromConsumption;"),
    [/this\.subruleInternalError\(.*\)/g, "e"],
    [/^ *this\.(?:cst\w+|attemptInRepetitionRecovery)\([^]*?\);$/gm, ""],
    [/const reSyncEnabled = [^;]*;/g, ""],
    never("this\\.outputCst === true|reSyncEnabled"),
    TERSE,
  ],
  "parse/parser/traits/gast_recorder.js": [
    methods("(?:atLeastOne|manySep)\\w+|BACKTRACK_RECORD"),
    [/"This (?:Object|IToken|CSTNode) indicates[^]*?"(?=,)/gm, '""'],
    statement("this\\[`(?:MANY_SEP|AT_LEAST_ONE|[a-z])"),
    [/^function assertMethodIdxIsValid[^]*?^\}/gm, "function assertMethodIdxIsValid() {}"],
    never('!hasShortKeyProperty\\(tokType\\)|!ruleToCall \\|\\| has\\(ruleToCall, "ruleName"\\) === false'),
    body(
      "topLevelRuleRecord",
      "const rule = new Rule({ definition: [], name }); this.recordingProdStack.push(rule); def.call(this); return this.recordingProdStack.pop();",
    ),
    UNTRACED,
  ],
};
