import { expect } from 'chai';
import { outcome } from './outcome.js';
import { describeWithCommands, twoAtATime } from './shell.js';

const FILES = String.raw`
  printf '%s\n' ant bee cat dog eel > zoo; printf '%s\n' 1 2 3 > nums; printf 'x\ny' > cut; : > none
  printf 'a\nb\0c\nd\0e' > nul; printf 'Crème brûlée\n' > utf`;

/** One shell command a line. Each runs twice, with `sed` being GNU sed and then sedge. */
const TABLE = {
  'blocks, comments and separators': String.raw`
    sed -n '2,4 { /t/! { p; p } ; = }' zoo
    sed -n -e '2{' -e p -e '}' -e '4p # no; 5p' zoo
    sed $'#n\n2p' zoo; sed $'#no\n2d' zoo; sed -e 1d -e '#n' zoo
    sed ' ; 1 , 2 ! d ;; ' zoo
    sed 'v; v 4.2' nums`,
  'a, i and c': String.raw`
    sed -e '1a  one; p }' -e '2i\  two' -e '3c\' -e '  three' nums
    sed $'2a\\\n  first\\\nsecond\n2i x\\\ny' nums
    sed '1a tab\there \\ \q \x41' nums
    sed -e '1a late' -e '1n' -e '2a later' -e '2N' nums
    sed '$a end' cut; sed '$i\top' cut; sed '$c last' cut
    sed '$a\' cut; sed '1i top' none
    sed '2,4c gone' zoo; sed '2,4!c kept' zoo; sed -n '2c quiet' zoo
    sed $'2,4{c each\n}' zoo; sed '/dog/,/fox/c never' zoo; sed '4,2c one' zoo
    sed '$!N;1,3c joined' zoo; sed '/bee/,+1c two' zoo; sed '2,$c rest' zoo
    sed -e '2a after' -e 2d nums; sed -e '2a after' -e 2q nums; sed -e '2a after' -e 2Q nums`,
  'b, t, T and labels': String.raw`
    sed '/e/b skip; s/^/-/; :skip; 2b; s/$/./' zoo
    sed ':again; s/^.\{1,5\}$/ &/; t again' zoo
    sed 's/e/E/; T; s/$/!/' zoo
    sed 's/a/A/; t one; :one; t two; s/$/ cleared/; :two' zoo
    sed 's/a/A/; n; t; s/$/ fresh/' zoo; sed 's/a/A/; N; t; s/$/ fresh/' zoo
    sed -n '2b in; 4 { :in; p }' zoo`,
  'd, D, n, N, p and P': String.raw`
    sed '2d;p' nums; sed p cut; sed -n '$p' cut nums cut
    sed 'N;P;D' zoo; sed '$!N;s/\n/-/;P;D' cut; sed 'D' nums
    sed -e '1{N;N}' -e 'a queued' -e 'P;D' nums
    sed 'n;d' zoo; sed -n 'n;p' zoo; sed '$!n;s/^/>/' zoo
    sed 'N;s/\n/+/' zoo; sed -n 'N;p' zoo; sed -e 'a tail' -e N nums
    sed 'n;s/^/>/' nums zoo; sed -s 'N;s/\n/+/' nums zoo; sed -s 'n;s/^/>/' nums zoo
    sed -n 'N;P' cut; sed -n '$P' cut`,
  'g, G, h, H, x and z': String.raw`
    sed '1h;3g;5G' zoo; sed -n 'H;$!d;x;p' zoo; sed x zoo; sed 2z zoo
    sed G cut; sed x cut; sed '$!{h;d};G' cut; sed 'h;$g' cut
    sed -s 'x' nums zoo; sed -i 'H;$!d;x' nums zoo`,
  '=, F and l': String.raw`
    sed -n '$=' nums none zoo; sed -sn '$=' nums none zoo; sed = cut
    echo in | sed -n F nums - cut
    printf 'a\tb\\\a\b\f\r\v\001\177\n' | sed -n l; sed -n l utf; sed -n 'N;l' cut
    seq -s, 60 | sed -n 'l;l 20;l 0;l 1;l 2'
    seq -s, 60 | sed -n -l 30 l; sed -n 'l 7' utf; seq -s, 30 | COLS=25 sed -n l`,
  'q and Q': String.raw`
    sed 2q zoo; sed -n 2q zoo; sed 2Q zoo; sed '$q' cut
    sed '3q 42' zoo
    sed '3Q7' zoo
    sed -i 2q zoo nums
    sed -i 2Q zoo nums
    { sed 2q; echo --; cat; } < zoo; cat zoo | { sed -u 2q; echo --; cat; }`,
  'r, R, w and W': String.raw`
    sed '2r nums' zoo; sed '1r cut' nums; sed 'r missing' nums; sed '$r nums' cut
    sed '0r nums' zoo; sed -s '0r cut' nums none zoo
    sed 'R nums' zoo; sed 'R cut' nums; sed 'R missing' nums; sed -e 'R zoo' -e 'R zoo' nums
    sed -s '1R zoo' nums cut; sed '1R zoo' nums cut
    sed '2r /dev/stdin' nums < zoo; cat zoo | sed 'R /dev/stdin' nums
    sed -e '1r nums' -e '1a between' -e '1R cut' zoo
    sed -n -e '/e/w out' -e '1w out' -e 's/c/C/w out' -e '9w empty' zoo
    sed -n 'w a b; p' cut; sed -n 'N;W firsts' zoo
    sed 'w /dev/stdout' nums; sed -i '2w /dev/stdout' zoo
    sed -n '2w /dev/stderr' nums 2>&1
    sed -un -e '1,2w log' -e '$r log' nums`,
  e: String.raw`
    sed '2e echo before' nums; sed 's/^/echo n/;e' nums
    echo 'printf "a\nb\n\n"' | sed e; echo 'printf z' | sed e; sed '1e printf z' nums
    sed 's/2/echo two/e' nums; sed -n 's/2/echo two/pe' nums; sed -n 's/2/echo two/ep' nums
    sed -n 's/2/echo two/pep' nums; sed -i '1e echo top' nums`,
  'the flags of s': String.raw`
    echo banana | sed 's/a/1/;s/a/2/2;s/n/3/g;s/a/4/9'
    echo banana | sed 's/a/-/2g'; echo banana | sed 's/x*/-/3'; echo banana | sed 's/a*/-/2g'
    sed 's/e/E/p' zoo; sed -n 's/e/E/gpw out' zoo
    sed 's/CRÈME/x/I;s/BRÛ/y/i' utf
    sed 'N;s/^/</Mg;s/$/>/mg' zoo; sed 'N;s/.*/[&]/M' zoo; sed "N;s/\\'/!/Mg" zoo
    sed 's/a/b/ ; s/e/f/ g ; s/o/u/# note' zoo`,
  'the replacement of s': String.raw`
    sed 's/\(.\)\(.\)/\2\1[&|\&|\0|\\]/' zoo; sed -E 's/(a)|(e)/<\1\2>/' zoo
    sed $'s/e/\\\n/;s/a/\\n/;s/o/\\t/' zoo
    sed -E 's/(\w+) (\w+)/\U\1\E \u\2 \L\1\E \l\1 \U\l\2 \L\u\2/' utf
    echo 'p.q.' | sed -E 's/(q?)\./\u\1z/g'; echo 'p.q.' | sed -E 's/(q?)\./z\u\1/g'
    echo 'a/b|c,d' | sed 's|/|\||;s,\,,;,;s/|/\//2'; echo 'a|b' | sed -E 's|a\|b|x|'
    sed '/e/s//E/g;s/a/A/;s//?/' zoo`,
  'escapes for characters': String.raw`
    echo abc | sed 's/a/\x41\o102\d067\cA\a\f\v/;s/\x62/-/;s/\o143/\d046/'
    echo 'a.b' | sed 's/a/\x26/;s/b/\x5c/'; echo 'a^b' | sed 's/\x5e/>/'
    echo 'ab[' | sed 's/\x5bab\x5d/-/'; echo 'ab.' | sed 's/\x2e/-/'
    printf 'a\tb\n' | sed 's/[\t]/-/'; sed 'N;s/[\n]/-/' nums`,
  y: String.raw`
    sed 'y/abe/ABE/' zoo; sed 'y/èûé/eue/' utf; sed 'y/ae/äé/' zoo
    sed 'N;y/\n1/,\n/' nums; echo 'a/b\c' | sed 'y/\/\\/|-/'; echo 'a b' | sed 'y, a,\t\x41,'`,
  addresses: String.raw`
    for a in 2 '$' 0~2 2~3 4~0 '/E/I' '\,o,' '2!' '$!'; do sed -n "$a=" zoo; echo; done
    for a in 2,4 4,2 '3,$' 2,/e/ 0,/a/ 1,/a/ /a/,/e/ /e/,3; do sed -n "$a=" zoo; echo; done
    for a in /a/,+1 2,+0 1,~4 2,~2 3,~0 1~2,+1 2,0~2 '2,4!'; do sed -n "$a=" zoo; echo; done
    sed -n 'N;/^dog$/Mp' zoo; sed -n 'n;1,3p' zoo; sed -n '2d;2,4p' zoo
    sed -n '/2/,/bee/p' nums zoo; sed -sn '/2/,/bee/p' nums zoo; sed -sn '0,/[1b]/p' nums zoo`,
  '-z': String.raw`
    sed -z 's/^/</;s/$/>/' nul; sed -z 's/^/</Mg;s/$/>/Mg' nul; sed -z 'N;s/^/</Mg' nul
    sed -z 's/.*/[&]/M' nul; sed -z '$!N;P;D' nul; sed -z 'G;H;$x' nul
    sed -z '=;l;F' nul
    sed -z -e '1i top' -e '1a under' -e '2c new' nul
    sed -z -e 'R nul' -e '1r nums' -e 'N;W out' nul`,
  '-i': String.raw`
    sed -i -e '1i top' -e '$=' -e F zoo cut none; sed -ni 2p nums
    sed -i.bak s/a/A/ zoo nums; sed --in-place='old_*_*' 1d cut
    mkdir kept; sed -i'kept/*.1' 1d zoo
    ln -s zoo link; sed -i --follow-symlinks 1d link`,
  '--posix and POSIXLY_CORRECT': String.raw`
    sed --posix N nums; POSIXLY_CORRECT=1 sed N nums
    echo 'aa+ a|b w' | sed --posix 's/a\+/1/;s/a\|b/2/;s/\w/3/'
    echo ab | sed --posix 's/a/\U&/'; echo ab | POSIXLY_CORRECT=1 sed 's/a\+/\U&/'
    printf 't\t\n' | POSIXLY_CORRECT=1 sed 's/[\t]/-/'
    for s in '1a x' 1~2p 1,+1p 0,/1/p /a/Ip s/a/b/I F z Q T '1,2=' q5 'l 3'; do sed --posix "$s" nums; echo $?; done`,
  failures: String.raw`
    for s in k '{p' 'p}' : a 1 0p 1,2q '1,p' pp '1:x' '1!!p'; do sed "$s" nums; echo $?; done
    for s in s/a/b s/a/b/k s/a/b/0 s/a/b/gg 's/a/\1/' 's/\(/b/' y/ab/c/ //Ip r 'v 9'; do sed "$s" nums; echo $?; done
    sed //p nums
    sed p missing nums
    sed 'w no/such' nums
    for s in 'r x' 'w x' 'e true' s/a/b/e 's/a/b/w x'; do sed --sandbox "$s" nums; echo $?; done`,
};

async function behaviour(script) {
  const { stderr, ...rest } = await outcome(FILES, script);
  return { ...rest, complains: stderr !== '' };
}

async function check({ title: command }) {
  expect(await behaviour(`sed() { sedge "$@"; }; ${command}`)).to.deep.equal(await behaviour(command));
}

describeWithCommands(['sed'], 'sedge does what GNU sed does', () => {
  for (const [topic, lines] of Object.entries(TABLE)) {
    const rows = lines.trim().split(/\n */);
    describe(topic, () =>
      twoAtATime(
        rows.map((title) => ({ title })),
        check,
      ),
    );
  }
});
