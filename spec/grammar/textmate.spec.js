import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { inProject } from '../../bin/tasks/project.mjs';
import { ScriptLexer } from '../../grammar/script/lexer.js';
import { ScriptText } from '../../grammar/source.js';
import { RECIPES } from '../../src/playground/recipes.js';

const PROGRAMS = inProject('spec/bench/programs');

/** The scope that the editor has to give to each token of the lexers. */
const SCOPES = Object.entries({
  'keyword.other.command':
    'BareCommand CountCommand LabelCommand Substitute Transliterate TextCommand FileCommand WriteFlag Let Printfile Output',
  'keyword.control': 'PickWord Scope Edge If Else While Getline Jump Leave In EmbeddedDefine',
  'constant.numeric': 'Integer Count Number',
  'string.regexp': 'RegexText Regex',
  'string.unquoted': 'ReplacementText Characters Text FileName',
  'string.quoted': 'String',
  'storage.modifier': 'Flag Modifier At',
  'entity.name.label': 'Label',
  'entity.name.function': 'Function',
  'variable.other': 'Name Group',
  'keyword.operator': 'Times Comparison Assign Increment Bang',
  punctuation: 'CloseRegex ClosePattern CloseReplacement CloseToList',
}).flatMap(([scope, names]) => names.split(' ').map((name) => [name, scope]));

const SCRIPTS = [
  '#n\n1~2,$ ! { p; l 5; q3 } # done',
  's|a[|]\\||&\\|#|2gw out; p\ny/a\\//#;/; s/[]/]//I;d',
  '\\%a/%I,/b/+1 of file a\\\n  one; } \\\ntwo\\\\\n:x;tx\nb\nr in #1\nlast/x/[2..] upsert s/a/',
  '@/^${k}=/ @s/${a / 2}/${"}" \\1}/g; s/${x}/${y}/\n@a ${n++} d',
  '($1 / 2 > length(x) && $0 ~ /[/)]/) { let n[$1] /= 2; print /a/, "#;" \\\n  n }; nextfile',
  'END for i in 1..3 { printfile "f" i; output "-" }',
  '/a/ @{ if (x) { next } # }\n else while ((getline y < "f") > 0) n++ / 2 }; d\nfunction f(a) { return /x/ }; p',
  ...RECIPES.filter(({ flags }) => !/[AP]/.test(flags)).map(({ script }) => script),
  ...readdirSync(PROGRAMS).map((name) => readFileSync(`${PROGRAMS}/${name}`, 'utf8')),
];

describe('the TextMate grammar', () => {
  let grammar;

  before(async () => {
    await oniguruma.loadWASM(
      readFileSync(inProject('node_modules/vscode-oniguruma/release/onig.wasm')).buffer,
    );
    const path = inProject('dist/editor/sedge.tmLanguage.json');
    const loadGrammar = async () => textmate.parseRawGrammar(readFileSync(path, 'utf8'), path);
    grammar = await new textmate.Registry({ onigLib: Promise.resolve(oniguruma), loadGrammar }).loadGrammar(
      'source.sedge',
    );
  });

  /** For each character, its innermost scope other than that of an escape or a bracket. */
  function scopesOf(script) {
    let ruleStack = textmate.INITIAL;
    const scopes = script.split('\n').flatMap((line) => {
      const result = grammar.tokenizeLine(line, ruleStack);
      ({ ruleStack } = result);
      return Array.from({ length: line.length + 1 }, (_, at) =>
        (result.tokens.find(({ endIndex }) => at < endIndex) ?? result.tokens.at(-1)).scopes.findLast(
          (scope) => !scope.startsWith('constant.c') && !scope.startsWith('constant.o'),
        ),
      );
    });
    return { scopes, depth: ruleStack.depth };
  }

  for (const script of SCRIPTS.filter(Boolean)) {
    it(`agrees with the lexer on ${JSON.stringify(script.slice(0, 50))}`, () => {
      const { scopes, depth } = scopesOf(script);
      const tokens = new ScriptLexer()
        .read(new ScriptText([{ name: 'script', text: script }]))
        .flatMap((token) => (Array.isArray(token.payload) ? token.payload : token));
      const expected = new Map(SCOPES);
      const checked = tokens.filter(
        ({ tokenType, image }) => expected.has(tokenType.name) || image[0] === '#',
      );
      const wrong = checked
        .filter(
          ({ tokenType, startOffset }) =>
            !scopes[startOffset].startsWith(expected.get(tokenType.name) ?? 'comment'),
        )
        .map(({ image, startOffset }) => `${image} at ${startOffset} is ${scopes[startOffset]}`);
      expect(checked).not.to.be.empty;
      expect({ wrong, depth }).to.deep.equal({ wrong: [], depth: 1 });
    });
  }
});
