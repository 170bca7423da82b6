## seeds < grid
BEGIN { srand(7); a = rand(); print srand(1.7), srand("x"), srand(7), a == rand(), a != rand(), (a >= 0 && a < 1), srand(), (srand() > 1e9), (systime() > 1e9) }
## which match gensub replaces < grid
BEGIN { print gensub(/a/, "b", 0, "aaa"), gensub(/a/, "b", "x", "aaa"), gensub(/a/, "b", "2", "aaa"), gensub(/a/, "b", 2.9, "aaa"), gensub(/a/, "b", "Gx", "aaa"), gensub(/a/, "b", 4, "aaa")
  for (i = 1; i < 5; i++) print gensub(/b*/, "-", i, "abc"); print gensub(/b*/, "-", "g", "abc"), gensub(/(a)/, "\\0\\1\\2\\&\\\\&\\q&", 1, "xay") }
## backslashes in sub < grid
BEGIN { n = split("\\& \\\\& \\\\\\& \\\\\\\\& \\q \\\\q \\\\\\\\ \\\\ \\ \\\\\\q", r); for (i = 1; i <= n; i++) { s = "a"; sub(/a/, r[i], s); print r[i], s } print gsub(/a/, "b", "aaa") }
## strtonum < grid
BEGIN { n = split("0x1F|017|018| 0x1f|-0x1f|0x|017.5|1e3|017e1|0x1g|017x|+017|0x1.8|0X_", t, "|"); for (i = 1; i <= n; i++) print strtonum(t[i]), strtonum(t[i] "") }
## bits past 32 and 53 < grid
BEGIN { print and(7, 3, 2), or(1, 2, 4), xor(1, 3, 7), compl(0), compl(5), compl(2^53), compl(2^40 + 1), lshift(1, 62), lshift(3, 63), rshift(2^63, 1), and(1.9, 1), lshift(2^53 - 1, 5), or(2^60, 1), xor(2^53, 1), lshift(5, 61), rshift(7, 33) }
## negative bits < grid
BEGIN { print "before"; print and(-1, 1) }
## types < grid
BEGIN { print typeof(x), typeof(@/x/), typeof(1), typeof(""), typeof(/x/), isarray(u); a[1][2]; print typeof(a), typeof(a[1]), isarray(a[1]); $0 = "1 a"; print typeof($1), typeof($2), typeof($3), typeof($(NF + 1)), typeof($0) }
## typed regexes < grid
function test(s, re) { return s ~ re }
BEGIN { x = @/a+/; print x, length(x), x + 0, x == "a+", test("baa", x), typeof(x ""), split("1a2aa3", p, x), split(" a b", p, @/ /); t[1] = x; print typeof(t[1]) }
## missing fields are text < grid
BEGIN { $0 = "a"; print $2 == 0, $2 == ""; $4 = "x"; print $2 == 0; $1 = unset; print $1 == 0, $1 == ""; print RSTART, RLENGTH }
## a line that the program made is text < grid
BEGIN { $0 = "1"; $1 = "10"; print $1 < 9; $0 = "10"; print $1 < 9; $0 = 10; print $0 < 9 }
## every order < grid
function show(order,  k) { PROCINFO["sorted_in"] = order; for (k in a) printf "%s ", k; print order }
BEGIN { a["b"] = a["y"] = 1; a["a"] = "1"; a[10] = "x"; a[9] = 10; a[-1] = 9; a["B"] = "X"; a["u"]; a["z"][1]; a["c"] = ""; a["d"] = -2; a["e"] = "10"
  n = split("ind_str ind_num val_type val_str val_num", o); for (i = 1; i <= n; i++) { show("@" o[i] "_asc"); show("@" o[i] "_desc") } }
## an order that does not exist < grid
BEGIN { a[1]; PROCINFO["sorted_in"] = ""; for (k in a) print k; PROCINFO["sorted_in"] = "none"; for (k in a) print k }
## an order that counts its calls < grid
function down(i, v, j, w) { calls++; last = "text"; return w - v }
{ last = NR; split($0, a); asort(a, b, "down"); print b[1], b[4], a[1], (calls > 2), last; last = calls = 0; PROCINFO["sorted_in"] = "down"; for (k in a) printf "%s ", a[k]; print (calls > 2), last }
## sorting copies subarrays < grid
BEGIN { a["x"][1] = "deep"; a["y"] = 5; print asort(a, b), asort(none); b[2][1] = "copy"; print a["x"][1], b[1], b[2][1]; asorti(a); print a[1], a[2], typeof(a[1]) }
## patsplit < grid
function show(n,  i) { printf "%d %d <%s>", n, length(s), s[0]; for (i = 1; i <= n; i++) printf "[%s]<%s>", a[i], s[i]; print "" }
BEGIN { show(patsplit("a1b22c", a, /[0-9]+/, s)); show(patsplit("a,,b,", a, /[^,]*/, s)); show(patsplit("", a, /x*/, s)); show(patsplit("abc", a, /x/, s)); show(patsplit("ab  cd 1", a, "[a-z]*", s)); print patsplit(" a b", a) }
## the variable that was set last splits < grid
function show(line,  i) { $0 = line; for (i = 1; i <= NF; i++) printf "[%s]", $i; print PROCINFO["FS"], split(line, parts) }
BEGIN { FIELDWIDTHS = "2 3 4"; show("abc"); FIELDWIDTHS = "1:2 2:*"; show("aébcdefgh"); FIELDWIDTHS = "2 3:2"; show("abcd"); FPAT = "[0-9]"; show("1 23"); $2 = "x"; print; FS = FS; show("1 23") }
## bad widths < grid
BEGIN { print "before"; FIELDWIDTHS = "* 2" }
## what ignores case < grid
BEGIN { IGNORECASE = 1; print "a" == "A", "a" < "B", "é" == "É", "_" < "A", index("éBC", "b"), "A" ~ @/a/, match("AB", /b/), split("aXb", q, "x"), split("aXXb", q, "xx"), split("aXb", q, /x/)
  a["A"]; print "a" in a; FS = "x"; $0 = "aXb"; print NF; FS = "x+"; $0 = $0; IGNORECASE = 0; print NF; $0 = $0; print NF; IGNORECASE = "0"; print "a" == "A"
  split("b A a C", q); asort(q); print q[1] q[2] q[3] q[4] }
## separators < grid
BEGIN { print split(" a b", q, / /), split(" a b", q, " "), split("a.b", q, "."), split("a.b", q, /./), split("abc", q, //), split("a|b", q, "|"), split("a\\b", q, "\\"), split("aab", q, /^a/), split("abc", q, "", s), length(s), split("a\rb\fc", q) }
## every letter of strftime < grid
BEGIN { for (t = -1e9; t < 2e9; t += 94694400 * 1.667) print strftime("%a %A %b %B|%c|%C %d %D %e %F %g %G %h %H %I %j %k %l %m %M %p %P %r %R %S %T %u %U %V %w %W %x %X %y %Y %z %Z %% %Ey %Od %-d %_m %^a %010Y %q %#Z %5a %-5d %", t, 1) }
## time zones < grid
BEGIN { n = split("UTC JST-9 EST5EDT Europe/Berlin Asia/Kolkata", zones)
  for (i = 1; i <= n; i++) { ENVIRON["TZ"] = zones[i]; print strftime("%F %T %z %Z %s", 1e9), strftime(PROCINFO["strftime"], 0), mktime("2020 7 1 0 0 0"), mktime("2020 7 1 0 0 0 0"), mktime("2020 3 8 2 30 0"), mktime("2020 11 1 3 30 0") } }
## mktime < grid
BEGIN { print mktime("2020 14 35 25 61 -1", 1), mktime("2020 1 1", 1), mktime("x"), mktime("20 1 1 0 0 0", 1), mktime("2020 1 1 0 0 0 x", 1), mktime("2020-1-1 0 0 0", 1), mktime(" 2020 01 08 0 0 1.5", 1) }
## a function that is never defined < grid
BEGIN { if (0) missing(); print "reached"; missing(1) }
## printf without a format < grid
BEGIN { if (0) printf; print "reached"; printf }
## too few values < grid
BEGIN { print "reached"; printf "%s %s\n", 1 }
## a function as a variable < grid
function f() {} BEGIN { f = 1 }
## sedge's names are free < grid
function trim(FILENUM) { return FILENUM "!" }
{ FILENUM += 10; min = abs = NR; print FILENUM, min, trim(1) }
## a scalar as an array < grid
function f(a) { a[1] = 1 } BEGIN { print "reached"; f(1) }
## number formats < grid
BEGIN { CONVFMT = "%d"; print 1.5 ""; OFMT = "%.2f"; print 3.14159, 17, 1e30, -0, 2^53 + 1; a[1.55]; for (k in a) print k; CONVFMT = "%.2g"; $3 = 0.12345; print; print $3 }
## odd conversions < grid
BEGIN { printf "%z|%5%|%ld|% d|%'d|%i|%c|%c|%c|%5c|%.0c|%x|%u|%.30d|%#o|%5\n", 1, 2, 3, 4.9, 256, 65.9, "65", "é", "ab", 1e30, -1, 5, 0 }
## odd regexes < grid
BEGIN { print "a*" ~ /*/, "a" ~ /^*/, "+" ~ /+/, "a{" ~ /a{/, "aa" ~ /a{,2}/, "b" ~ /a|*b/, "ab" ~ /a\52b/, "a" ~ /()/, "{1}" ~ /{1}/, "-" ~ /[a\-c]/, "]" ~ /[\]]/, "/" ~ /[/]/, "a.b" ~ "a\\.b", "a b" ~ /a\y/ }
## substr out of range < grid
BEGIN { for (i = -1; i < 7; i += 0.75) print substr("héllo", i), substr("héllo", i, 2), substr("héllo", 2, i); print index("abc", "") }
## fields in paragraphs < prose
BEGIN { RS = ""; FS = ":" } { print NF, split($0, parts); FS = NR == 1 ? "[:,]" : " " }
## records that end in any case < prose
BEGIN { RS = "the +"; IGNORECASE = 1 } { print RT, NF }
## a changed line compares as text < grid
{ sub(/ .*/, "0"); print $0 < 4, $1 < 4; $0 = $1; print $0 < 4; NF = 1; print $0 < 4 }
## deleting makes no subarray < grid
BEGIN { delete a[1][2][3]; print length(a); a[1][2][3]; delete a[1][2][3]; print length(a[1]), length(a[1][2]) }
## ties between whole numbers as keys < grid
function show(t, order,  k) { PROCINFO["sorted_in"] = order; for (k in t) printf "%s ", k; print order }
BEGIN { split("10 9 x 100 2", keys); mixed["w"] = 1; for (i = 1; i <= 5; i++) counted[keys[i]] = mixed[keys[i]] = 1
  show(counted, "@val_num_asc"); show(counted, "@val_num_desc"); show(counted, "@val_type_desc"); show(mixed, "@val_str_asc"); show(mixed, "@val_num_desc") }
## no digits for zero < grid
BEGIN { printf "%.0d|%.0d|%.0x|%.0x|%.0u|%.0o|\n", 0, 0.5, 0, 0.5, 0.5, 0.5 }
## a line that is a fraction < grid
BEGIN { CONVFMT = "%.2f" } { $0 = NR / 3; print; print $0 * 3 }
## what is left of a fraction or a negative zero < grid
BEGIN { printf "%#x|%#o|%#.2X|%g|%g\n", 0.5, 0.5, 0.5, -x % 2, x % 2 }
