// In each sample, every `C` is written as code, every `S` in a string and every `N` in a comment.
import { angular } from "@codemirror/lang-angular";
import { cpp } from "@codemirror/lang-cpp";
import { css } from "@codemirror/lang-css";
import { go } from "@codemirror/lang-go";
import { html } from "@codemirror/lang-html";
import { java } from "@codemirror/lang-java";
import { javascript } from "@codemirror/lang-javascript";
import { jinja } from "@codemirror/lang-jinja";
import { json } from "@codemirror/lang-json";
import { less } from "@codemirror/lang-less";
import { lezer } from "@codemirror/lang-lezer";
import { liquid } from "@codemirror/lang-liquid";
import { markdown } from "@codemirror/lang-markdown";
import { php } from "@codemirror/lang-php";
import { python } from "@codemirror/lang-python";
import { rust } from "@codemirror/lang-rust";
import { sass } from "@codemirror/lang-sass";
import { sql } from "@codemirror/lang-sql";
import { vue } from "@codemirror/lang-vue";
import { wast } from "@codemirror/lang-wast";
import { xml } from "@codemirror/lang-xml";
import { yaml } from "@codemirror/lang-yaml";
import {
  LanguageDescription,
  LanguageSupport,
  ParseContext,
  StreamLanguage,
} from "@codemirror/language";
import { csharp } from "@codemirror/legacy-modes/mode/clike";
import { ruby } from "@codemirror/legacy-modes/mode/ruby";
import { shell } from "@codemirror/legacy-modes/mode/shell";
import { EditorState } from "@codemirror/state";
import { expect, test } from "vitest";
import { kindsFound } from "../../../testing/kinds.js";
import { SyntaxRanges } from "./syntax-ranges.js";

const sh = StreamLanguage.define(shell);
const withFences = (codeLanguages) => markdown({ codeLanguages });

// prettier-ignore
const SAMPLES = {
  Angular: [angular(), '<p a="S {{C}} S" [b]="C" (c)="C(\'S\')">{{C + "S"}}</p><!-- N -->'],
  "C++": [cpp(), '#include <S>\n#define C(C) f("S\\n\\"S", C, \'"\', C, \'S\')\nint C = f("S\\nS", \'\\n\', \'S\', R"(S)"); // N\n/* N */ int C;'],
  CSS: [css(), ".C { C: 'S\\nS'; b: url(a/S) } /* N */"],
  Go: [go(), 'package C\nvar C = f("S\\nS", `S\nS`, \'S\') // N\n/* N */'],
  HTML: [html(), '<p C="S &amp; S" onclick="C(\'S\')">C</p><!-- N --><script>C("S") // N\n</script><style>.C { a: "S" } /* N */</style>'],
  Java: [java(), 'class C { Object C = f("S\\nS", \'S\', """\n S\\n"""); /** N */ } // N'],
  JavaScript: [javascript({ jsx: true, typescript: true }), "let C: C = `S\\n${C + `S${C}`}S` + 'S\\nS' + <C a=\"S\" b={C} />; // N\n/* N */"],
  Jinja: [jinja(), '{# N #}{% if C == "S\\n" %}<a b="S {{ C }} S">C</a><!-- N {{ C }} N -->{% endif %}'],
  JSON: [json(), '{"C": ["S\\nS", 1]}'],
  Less: [less(), '@C: "S\\n"; .C { a: ~"S"; b: @C } // N\n/* N */'],
  Lezer: [lezer(), '@top C { C "S\\n" } // N\n/* N */'],
  Liquid: [liquid(), '{% comment %} N {% endcomment %}{% # N %}{{ C | f: "S" }}<a b="S {{ C }} S">'],
  Markdown: [withFences((name) => (name === "sh" ? sh : javascript().language)), 'C [C](C "S") <!-- N -->\n\n> <!-- N\n> N -->\n\n```js\nC("S\\n") // N\n```\n\n> ```sh\n> C "S\n> S" # N\n> ```'],
  PHP: [php(), '<b a="S"><?php $C = "S\\nS\\x41 $C {$C->C} ${C} $C[0] S" . \'S\\n\' . <<<EOT\n S\\n\nEOT;\n$C = <<<\'EOT\'\nS\nEOT;\n# N\n/* N */ ?><!-- N -->'],
  Python: [python(), "C = f'S\\n{C!r:>{C}}{{S}}{C:%S}' + \"\"\"S\nS\\n\"\"\" + rb'S' # N"],
  Rust: [rust(), 'fn C() { C!("S\\nS\\u{41}", \'\\n\', \'S\', b"S\\n", r#"S"#); } /// N\n/* N /* N */ N */'],
  Sass: [sass(), '$C: "S\\n"; .C { a: $C } // N\n/* N */'],
  SQL: [sql(), "select C, 'S\\nS' from C -- N\n/* N */"],
  Vue: [vue(), '<template><p a="S" :b="C" @c="C(\'S\')">{{ C + "S" }}</p><!-- N --></template><script>C("S") // N\n</script>'],
  WebAssembly: [wast(), '(module (data $C "S\\nS") (; N ;)) ;; N'],
  XML: [xml(), '<C a="S &amp; S">C<![CDATA[S]]><!-- N --></C>'],
  YAML: [yaml(), 'C: |\n  S # S\n  S\\n\nb: >- # N\n  S\nc: "S\\nS" # N\nd: [C, \'S\']'],
  "a stream mode for C#": [StreamLanguage.define(csharp), 'var C = "S\\nS" + @"S\nS"; // N\n/* N\nN */ C();'],
  "a stream mode for Ruby": [StreamLanguage.define(ruby), 'C = "S\\n#{C}S" # N\nC = <<~eot\n  S\neot\nC'],
  "a stream mode for the shell": [sh, 'C "S\\n$C S" # N\nC <<eot\nS\neot\nC'],
};

const kindsIn = (doc, extensions, ranges = new SyntaxRanges()) =>
  kindsFound(ranges, EditorState.create({ doc, extensions }));

/** The text with each marker as it was found. `\n` is always in a string, and its `n` is checked too. */
function marked(doc, kinds) {
  return doc.replace(/[CSN]|(?<=\\)n/g, (marker, at) =>
    marker === "n" && kinds[at] === "s" ? "n" : ({ ".": "C", s: "S", "#": "N" }[kinds[at]] ?? "?"),
  );
}

test.each(Object.keys(SAMPLES))("%s", async (name) => {
  const [language, doc] = SAMPLES[name];
  // The keyword has a marker's letter in it.
  expect(marked(doc, await kindsIn(doc, language)).replace("![SDATA", "![CDATA")).toBe(doc);
});

test.each([
  ["alone", sh, ""],
  ["in a fence", withFences(() => sh), "```sh\n"],
])("a stream language stops in a long line: %s", async (_, language, before) => {
  const doc = `${before}C 'S'\n${"C 'S' ".repeat(9000)}\nC 'S' # N\n'${"S".repeat(20_000)}'`;
  const ranges = new SyntaxRanges();
  const state = EditorState.create({ doc, extensions: language });
  const lines = marked(doc, await kindsFound(ranges, state)).split("\n");
  const long = "C 'S' ".repeat(1667) + "? '?' ".repeat(7333);
  expect(lines.slice(-4).join("\n") === `C 'S'\n${long}\nC 'S' # N\n'${"S".repeat(20_000)}'`).toBe(
    true,
  );
  expect(ranges.stoppedAt(state)).toEqual({ line: before ? 3 : 2, column: 10_002 });
});

test("the rest of a template that Lezer gives up on is of no kind", async () => {
  const doc = "<p><?php echo 'S', $C; /* N */ ?></p>\n".repeat(2000);
  const ranges = new SyntaxRanges();
  const state = EditorState.create({ doc, extensions: php() });
  const found = marked(doc, await kindsFound(ranges, state));
  const stop = found.indexOf("?'");
  expect(stop).toBeGreaterThan(2000);
  expect(found.slice(0, stop)).toBe(doc.slice(0, stop));
  expect(found.slice(stop)).not.toMatch(/[CSN]/);
  expect(state.doc.lineAt(stop).number - ranges.stoppedAt(state).line).toBeOneOf([0, 1]);
});

test("a syntax error, as while typing, leaves every character a kind", async () => {
  for (const [name, [language, doc]] of Object.entries(SAMPLES))
    for (let end = 1; end < doc.length; end += 3)
      expect(await kindsIn(doc.slice(0, end), language), `${name} ${end}`).not.toContain("?");
});

const FENCES = "```sh\nC # N\n```\n".repeat(50);

test("a nested language is waited for", async () => {
  const load = () => new Promise((resolve) => setTimeout(resolve, 120, new LanguageSupport(sh)));
  const language = withFences([LanguageDescription.of({ name: "sh", load })]);
  expect(marked(FENCES, await kindsIn(FENCES, language))).toBe(FENCES);
});

test("a placeholder that waits for nothing is of no kind", async () => {
  const language = withFences(() => ({ parser: ParseContext.getSkippingParser() }));
  expect(marked(FENCES, await kindsIn(FENCES, language))).toBe(FENCES.replace(/[CN]/g, "?"));
});
