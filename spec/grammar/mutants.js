import fc from 'fast-check';

export const SED_SCRIPTS = String.raw`
  s/x/y/g
  s/\(x\)/[\1&\n\&]/2p
  s,x\,y,a\,\Ub\Ec,I
  s/[/]x[^]a]/\x41\d065\o101\cA\t/
  s/[[:alpha:]/]*/\\/M;p
  s&x&\&\u&&
  y/xy\n/\\\/z/
  ynx\nnabn;p
  1,3{p;n};$!d
  /x/I,+2!{ s//y/ ; }
  \%x\%%,~4 p # note
  0,/x/p;0~2d;2~0=
  0r f
  :a;$!{N;ba};t b;:b
  $ a foo\tbar
  1i\  one\⏎ two⏎p
  /x/c\⏎\ a\\b⏎$ r f
  a\
  2q5;Q;l 3;v 4.2
  s/x/y/w f⏎W g⏎R f
  e true⏎s/x/y/pe
  #n⏎p;G;h;H;g;x;z;F;P
`
  .trim()
  .split(/\n */)
  .map((script) => script.replaceAll('⏎', '\n'));

export const ADDED_SCRIPTS = [
  'last/x/I-1,$-2 of file !d',
  'first @\\%${a}%,/y/[-3..-1]+2p',
  'BEGINFILE { (FILENUM > 1) print ""; printf("%s\\n", $NF) }',
  'END for k in sum { print k, sum[k]; delete sum[k] }',
  'for i in 1..n+1 { let a[i, $i++] += -2 ** i % 3 }',
  '@s/[${a}/]\\${/${\\1 ~ /}/ ? "/" : length}&/g',
  '((1, 2) in a && !x ||\n y < .5e3) @w ${f}.txt',
  'BETWEEN printfile "a" b; output substr($0, 1); nextfile',
];

const INSERTS = [
  ...' \t\n\r;{}#!\\/,$~+-&[]^:.012xaicsyplqngbI@()"é',
  '\\\\',
  '\\\n',
  '\\n',
  '${',
  '\\c',
  '\\x',
];

const edit = fc.record({
  at: fc.nat({ max: 9999 }),
  removed: fc.constantFrom(0, 0, 0, 1, 1, 2, 5),
  inserted: fc.constantFrom('', '', '', '', '\0', '\0', ...INSERTS),
});

/** Lists of pieces: valid scripts, joined, with a few characters changed and cut here and there. */
export function mutants(scripts) {
  const parts = fc.array(fc.constantFrom(...scripts), { minLength: 1, maxLength: 2 });
  return fc.tuple(parts, fc.array(edit, { maxLength: 3 })).map(([chosen, edits]) => {
    let text = chosen.join('\0');
    for (const { at, removed, inserted } of edits) {
      const place = at % (text.length + 1);
      text = text.slice(0, place) + inserted + text.slice(place + removed);
    }
    return text.split('\0');
  });
}

const scribble = (characters) =>
  fc.array(fc.constantFrom(...characters), { maxLength: 5 }).map((chosen) => chosen.join(''));
const argument = scribble([...'x/[]^:.&n1U \n\0', '\\', '\\', '\\', '\\x5', '\\c', '[:', ':]']);

/** Short runs of the characters that matter most, alone and as arguments. */
export const scribbles = fc
  .oneof(
    scribble(' \n\r\v\0;{}#!\\/,$~+012:abtpqlvIx='),
    fc.tuple(fc.constantFrom('a', 'i\\', 'c\\\n', 'e', 'a '), argument).map((parts) => parts.join('')),
    fc
      .tuple(fc.constantFrom(...'ssy'), fc.constantFrom(...'//&n1[]\\:'), argument, argument)
      .map(([name, delimiter, from, to]) => [name, from, to, ''].join(delimiter)),
  )
  .map((text) => text.split('\0'));

/** `GRAMMAR_RUNS=100` makes the random tests a hundred times as long, and `GRAMMAR_SEED` changes them. */
export function sample(arbitrary, count) {
  const { GRAMMAR_RUNS = 1, GRAMMAR_SEED = 1 } = process.env;
  return fc.sample(fc.noBias(arbitrary), { seed: Number(GRAMMAR_SEED), numRuns: count * GRAMMAR_RUNS });
}
