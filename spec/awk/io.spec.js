// awk's contact with the world: each command line gives the output, the status and the files that it does under gawk.
import { expect } from 'chai';
import { bash, commandFolder, describeWithCommands, SEDGE, twoAtATime } from '../acceptance/shell.js';
import { filesIn, folderWith } from '../cli/workspace.js';

const FILES = {
  f: '1\n2\n3\n',
  g: 'a:b\nc:d',
  empty: '',
  'dir/x': 'x\n',
  paragraphs: '\n\na b\nc\n\n\n\nd:e\nf\n',
  'one.awk': 'function twice(n) { return 2 * n }',
  'two.awk': 'BEGIN { print twice(2), ARGC, ARGV[1] }',
};

const lines = (strings) => strings.raw[0].trim().split(/\n */);

const CASES = {
  'the command line': lines`
    awk -F: '{ print $2 }' g; awk -F '\t' -v 'x=a\tb\101\"' 'BEGIN { print FS x }'; awk -Ft 'BEGIN { print FS }'
    awk -F: -v FS=x 'BEGIN { print FS }'; awk -v FS=x -F: 'BEGIN { print FS }'; awk -F '' '{ print NF }' g
    awk -v NR=5 -vx=010 --assign y=1 '{ print NR, x + 0, x == 10, y }' f
    awk -f one.awk -f two.awk -q; awk -f one.awk -e 'BEGIN { print twice(4) }'; awk -f one.awk -f two.awk -- -v
    awk 'BEGIN { for (i = 1; i < ARGC; i++) print ARGV[i] }' -v -- --help '2*3' '*' ''; awk -- 'BEGIN { print 1 }'
    echo 'BEGIN { print ARGV[1] }' > p; awk -E p -v; awk -f - f < p; awk -W source='BEGIN { print 1 }' --re-interval -O
    echo é | awk -b '{ print length }'; awk '' none; awk -f /dev/null none
    awk -v 'x=@/\.a/' -v z=@/a/ -v z=@/ '{ print typeof(x), x, typeof(y), z }' y=@/b/ f
    awk -f none
    mv two.awk dir; AWKPATH=.:dir awk -f one -f two.awk
    awk --sandbox 'BEGIN { ARGV[ARGC++] = "f" } 1'
    awk -v 1x=2 'BEGIN { }'
    awk 'BEGIN { exit 259 }'
    awk '{ exit 3 } END { print getline, $0; exit }' f
    awk 'BEGIN { exit 1 } { print } END { print NR; exit 4; print "no" }' f
    awk '{ print; print 1 / zero } END { print "no" }' f`,
  operands: lines`
    awk '{ print x, $1 } END { print x, ARGIND }' x=1 f 'x=a\n' FS=: g x=3; echo in | awk '{ print x, $0, FILENAME }' x=1
    awk 'BEGIN { print "[" FILENAME "]", NR, FNR } END { print FILENAME, NR, FNR, $0, NF }' f empty
    awk 'BEGIN { ARGV[1] = ""; delete ARGV[2]; ARGV[ARGC++] = "g"; ARGV[ARGC++] = "x=1" } { print ARGIND, $0 } END { print x }' none none f
    echo in | awk 'BEGIN { ARGC = 1 } 1' none; echo in | awk 'NR == 1 { ARGV[ARGC++] = "-" } { print FILENAME, FNR }' f
    echo in | awk '{ print FILENAME, $0 }' f - /dev/stdin f; awk 'NR == FNR' - - < f; awk '{ print NR }' NR=10 f
    awk '1; END { print "no" }' f none f
    awk '{ a[1] }' a=1 f
    awk '1; END { print FILENAME }' dir f dir
    awk 'BEGIN { print "new" > "late"; close("late") } 1' late; awk 'BEGIN { print 1 }' none; awk 'BEGIN { } { }' none
    awk 'BEGINFILE { print FILENAME, ERRNO, FNR; if (ERRNO || ARGIND == 3) nextfile } 1; ENDFILE { print "end", FNR }' none dir f f empty
    awk '{ print; nextfile } ENDFILE { print FNR } END { print NR }' f g; awk '{ exit } ENDFILE { print "no" }' f
    awk 'BEGINFILE { print NF, $0 } ENDFILE { print $0 }' f g empty; awk 'ENDFILE { exit 3 } { while (getline); print "no" }' f g
    awk 'function skip() { next } BEGIN { skip() }'
    awk 'function skip() { nextfile } FNR == 2 { skip() } 1' f g
    mkfifo pipe; awk 'BEGIN { print "at once" }' <> pipe; rm pipe`,
  getline: lines`
    awk 'BEGIN { while (getline > 0) print NR, FILENAME, NF; print getline, $0 } END { print getline }' f g
    awk '{ print getline x, x, $0, NR, FNR } ENDFILE { print "end" }' f g
    awk 'BEGIN { FS = ":"; while ((getline < "g") > 0) print NR, NF, $2; print (getline < "g"); close("g"); getline x < "g"; print x }'
    awk 'BEGIN { while ((getline a[++n] < "f") > 0); print n, length(a), a[1] < 10; while ((getline b[++m]) > 0); print m }' g
    awk 'BEGIN { x = "old"; print (getline x < "none"), x, ERRNO, PROCINFO["errno"]; print (getline < "dir"), ERRNO; print (getline < "empty") }'
    awk 'BEGIN { $0 = "a b c"; getline $2 < "f"; print; "echo x y" | getline; print NF, NR; "echo z" | getline v; print v, $0 }'
    awk 'BEGIN { getline a < "-"; getline b < "-"; print a, b }' < f; cat f | awk 'BEGIN { while ((getline < "/dev/stdin") > 0) print }'
    awk 'BEGIN { getline x < "/dev/fd/7"; print x }' 7< f
    awk 'function read(name,  line) { getline line < name; return line } { print read("g") read(FILENAME) }' f
    awk 'BEGIN { getline < "" }'`,
  redirections: lines`
    awk '{ print > "a"; printf "%s,", $0 >> "g"; print $0, NR > ("n" $1 % 2) }' f
    awk 'BEGIN { print 1 > "a"; print 2 >> "a"; print close("a"), close("a"), ERRNO; print 3 > "a"; close("a"); print 4 >> "a"; printf "" > "f" }'
    awk 'BEGIN { print "x" > "a"; print (getline y < "a"); print close("a"); fflush("a"); print (getline y < "a"), y }'
    awk 'BEGIN { print 1; print 2 > "/dev/stdout"; print 3 > "-"; print 4 > "/dev/fd/1"; print 5; print close("/dev/stdout") }'
    awk 'BEGIN { print 1 > "/dev/stderr"; name = "/dev/stderr"; print 2 > name; print 3 > "/dev/fd/7"; print 4 > "/dev/null" }' 2> a 7> b
    awk 'BEGIN { print fflush(), fflush(""), fflush("none"), fflush("/dev/stdout"), fflush("/dev/stderr") }'
    seq 3000 | awk '{ print > ("part" $1 % 300) }'; cat part* | cksum; rm part*
    awk 'BEGIN { print "kept" > "a"; print "lost" > "none/a" }'
    awk 'BEGIN { print 1 > unset }'
    awk 'BEGIN { i = 1; print i++ > ("a" i++) }'`,
  commands: lines`
    awk 'BEGIN { print "head" } { print | "sort -r" } END { print "foot" }' f
    cat f | awk '{ print | "sort -r"; print "line" } END { close("sort -r"); print "foot" }'
    awk 'BEGIN { print "a" | "sort"; print "b" | "sort -r"; print "c" > "/dev/stdout"; print "d" }'
    awk 'BEGIN { printf "a"; system("echo b"); print "c"; print "d" > "file"; system("cat file") }'
    awk 'BEGIN { print system("exit 3"), system("kill -TERM $$"), system(""), system("no-such-command") }'
    awk 'BEGIN { print | "cat; exit 4"; print close("cat; exit 4"); "exit 5" | getline; print close("exit 5") }'
    awk 'BEGIN { "kill -KILL $$" | getline; print close("kill -KILL $$"); "yes" | getline y; close("yes"); print y }'
    awk 'BEGIN { for (i = 0; i < 20; i++) { "echo " i | getline x; close("echo " i); sum += x }; print sum }'
    awk 'BEGIN { "seq 3" | getline a; system("sleep 0.1"); while (("seq 3" | getline b) > 0) print a, b }'
    awk 'BEGIN { while (("seq 200000" | getline) > 0) print | "cksum" }'
    awk 'BEGIN { for (;;) print "y" | "head -2" }'
    awk 'BEGIN { print "x" | "cat /dev/stdin"; close("cat /dev/stdin"); "echo y > /dev/stdout" | getline; print }'
    awk 'BEGIN { ENVIRON["NEW"] = "new"; delete ENVIRON["HOME"]; system("echo $NEW $HOME"); "echo $NEW" | getline; print }'
    awk 'BEGIN { system("cat") }' < f; cat f | awk 'BEGIN { "cat" | getline; print }'
    awk 'BEGIN { print "x" | "sort"; print 1 / zero }'
    awk 'BEGIN { print "x" | "cat > a"; exit 1 }'`,
  records: lines`
    awk -v RS=: '{ print NR, "[" $0 "]", "[" RT "]" }' g f; printf 'aébé' | awk -v RS=é 1; printf 'a\0b\0' | awk 'BEGIN { RS = "\0" } 1'
    awk -v RS= '{ print NR, NF, "[" $0 "]", length(RT) }' paragraphs empty g; printf '\n\n' | awk -v RS= '{ print "no" }'
    awk -v RS= -F: '{ print NF }' paragraphs; awk -F: '{ print NF }' RS= paragraphs 'RS=\n' g; awk -v RS= -F ':+' '{ print NF }' paragraphs
    awk -v 'RS=[:\n]+' '{ print $0 "-" RT }' g paragraphs; echo 'a.b|c' | awk -v RS=. 1
    awk -v 'RS=^$' '{ print NR, length }' paragraphs; echo aaab | awk -v 'RS=^a' '{ print NR, $0 }'
    awk '{ printf "%s[%s]", $0, RT }' g f
    awk 'NR == 1 { RS = ":" } NR == 3 { RS = "\n" } { print NR, $0 }' g paragraphs; seq 20000 | awk 'NR == 15000 { RS = "7" } END { print NR }'
    awk 'BEGIN { getline a < "g"; RS = ":"; getline b < "g"; print a, b, RT; RS = ""; "cat paragraphs" | getline; print NF }'
    awk 'BEGINFILE { RS = FILENAME == "g" ? ":" : "\n" } { print FNR, $0 }' f g f
    printf 'a\r\nb\r\n' > w; awk -v 'RS=\r\n' 1 w; awk '{ print length }' ORS=, w; awk 'BEGIN { ORS = "\n" } { print length }' w
    seq 100000 | awk -v 'RS=99999\n' '{ print length }'; seq 100000 | awk -v RS= '{ print NF }'
    awk 'BEGIN { RS = "(a" } 1' f`,
  'editing in place': lines`
    awk -i inplace 'BEGIN { print "begin" } BEGINFILE { print "top" } { print NR } ENDFILE { print "bottom" } END { print "end" }' f x=1 g
    awk -i inplace -v inplace::suffix=.bak '{ print $0 $0 }' f; awk --include=inplace -v INPLACE_SUFFIX=.old 'NR > 1' g
    awk -i inplace '{ print > "/dev/stdout"; system("echo s"); print | "cat"; close("cat") }' f
    awk -i inplace '1; NR == 2 { exit } END { print "end" }' f g
    awk -i inplace 'FNR == 1 { print; next } { print | "sort -r" }' f
    awk -i inplace '{ print; print | "sort -r > all" }' f g
    awk -i inplace -v RS=: -v ORS=- 1 g`,
};

async function outcome(command, awk, tier) {
  const cwd = folderWith(FILES);
  const { stdout, status } = await bash(`PATH="${awk}:$PATH"; ${command}`, cwd, {
    env: { SEDGE_TIER: tier },
  });
  return { stdout, status, files: filesIn(cwd) };
}

describeWithCommands(['gawk', 'seq', 'mkfifo'], 'an awk program does as under gawk', () => {
  let gawk, sedge;
  before(
    () => ([gawk, sedge] = ['gawk', `${SEDGE} --awk`].map((awk) => commandFolder({ awk: `exec ${awk}` }))),
  );

  for (const [topic, commands] of Object.entries(CASES)) {
    const cases = commands.map((title) => ({ title }));
    describe(topic, () =>
      twoAtATime(cases, async ({ title }) => {
        const wanted = await outcome(title, gawk);
        for (const tier of ['vm', 'jit'])
          expect(await outcome(title, sedge, tier), tier).to.deep.equal(wanted);
      }),
    );
  }
});
