## a table with totals < regions
BEGIN { FS = "\t"; printf "%-12s %6s %5s  %s\n\n", "REGION", "AREA", "POP", "SIDE" }
{ printf "%-12.9s %6d %5d  %s\n", $1, $2, $3, $4; area += $2; pop += $3 }
END { printf "\n%-12s %6d %5d %8.3f\n", "TOTAL", area, pop, pop / area; print pop / NR, area / 7 }
## shares in two passes < regions regions
BEGIN { FS = "\t" }
NR == FNR { total += $3; next }
{ printf "%s %5.1f%% %s\n", $1, 100 * $3 / total, bar($3 / total * 40) }
function bar(n,  s) { while (n-- > 0) s = s "*"; return s }
## groups, largest first < regions
BEGIN { FS = "\t" }
{ pop[$4] += $3; members[$4] = members[$4] (members[$4] ? ", " : "") $1 }
END { PROCINFO["sorted_in"] = "@val_num_desc"; for (side in pop) print side, pop[side], members[side] }
## groups within groups < log
{ hits[$1][$9]++; bytes[$1] += $10 }
END {
  PROCINFO["sorted_in"] = "@ind_str_asc"
  for (host in hits) { print host, length(hits[host]), bytes[host]; for (code in hits[host]) print "", code, hits[host][code] }
}
## word frequencies < prose
{ $0 = tolower($0); gsub(/[^[:alpha:][:blank:]]/, ""); for (i = 1; i <= NF; i++) count[$i]++ }
function by_count(w1, n1, w2, n2) { return n1 != n2 ? n2 - n1 : w1 < w2 ? -1 : w1 > w2 }
END { n = asorti(count, words, "by_count"); for (i = 1; i <= 8; i++) print words[i], count[words[i]]; print n }
## mean, deviation and median < grid
{ for (i = 1; i <= NF; i++) { v[++n] = $i; sum += $i; squares += $i ^ 2 } }
END { asort(v); print sum / n, sqrt(squares / n - (sum / n) ^ 2), (v[n / 2] + v[n / 2 + 1]) / 2, v[1], v[n] }
## transpose < grid
{ for (i = 1; i <= NF; i++) cell[i, NR] = $i }
END { for (i = 1; (i, 1) in cell; i++) { row = cell[i, 1]; for (j = 2; j <= NR; j++) row = row " " cell[i, j]; print row } }
## align the columns < regions
BEGIN { FS = "\t" }
{ rows[NR] = $0; for (i = 1; i <= NF; i++) if (length($i) > width[i]) width[i] = length($i) }
END { for (r = 1; r in rows; r++) { $0 = rows[r]; for (i = 1; i <= NF; i++) printf "%*s|", $i + 0 == $i ? width[i] : -width[i], $i; print "" } }
## fill paragraphs < prose
function flush() { if (line != "") print line; line = "" }
!NF { flush(); print; next }
{ for (i = 1; i <= NF; i++) { if (length(line $i) >= 30) flush(); line = line (line == "" ? "" : " ") $i } }
END { flush() }
## quoted fields, by name < orders
BEGIN { FPAT = "([^,]*)|(\"([^\"]|\"\")*\")" }
NR == 1 { for (i = 1; i <= NF; i++) column[$i] = i; next }
{ item = $column["item"]; if (gsub(/^"|"$/, "", item)) gsub(/""/, "\"", item); printf "%d %s [%s] %.2f\n", NF, $2, item, $column["count"] * $column["price"] }
## rows as JSON < orders
function json(v) { if (v == v + 0) return v + 0; gsub(/["\\]/, "\\\\&", v); return "\"" v "\"" }
NR == 1 { split($0, names, ","); next }
{ n = patsplit($0, cells, /[^,]*|"[^"]*"/); for (i = 1; i <= n; i++) printf "%s\"%s\":%s", (i > 1 ? "," : "{"), names[i], json(cells[i]); print "}" }
## times between requests < log
match($4, /([0-9]+)\/(...)\/([0-9]{4}):(.*)/, m) {
  gsub(":", " ", m[4]); t = mktime(m[3] " " (index("JanFebMarAprMayJun", m[2]) + 2) / 3 " " m[1] " " m[4], 1)
  print strftime("%a %F %T, week %V", t, 1), last ? t - last : "-"; last = t
}
## sizes for people < log
{ size = $NF + 0; for (unit = 1; size >= 1024; unit++) size /= 1024; printf "%6.1f%s\n", size, substr("BKMG", unit, 1) }
## decode addresses < log
{ s = $7; out = ""; while (match(s, /%[[:xdigit:]]{2}/)) { out = out substr(s, 1, RSTART - 1) sprintf("%c", strtonum("0x" substr(s, RSTART + 1, 2))); s = substr(s, RSTART + 3) } print out s }
## network masks < log
{ split($1, b, "."); ip = or(lshift(b[1], 24), lshift(b[2], 16), lshift(b[3], 8), b[4]); net = and(ip, compl(15)); printf "%d %08x %d\n", ip, net, xor(ip, net) + rshift(ip, 24) }
## thousands separators < log
function commas(x) { x = sprintf("%.2f", x); while (x ~ /[0-9]{4}/) sub(/[0-9][0-9][0-9][,.]/, ",&", x); return x }
{ print commas($NF) }
## classes of status < log
{ switch ($9) { case 200: kind = "fine"; break; case /^3/: kind = "moved"; break; case "404": missing++; default: kind = "bad" } print kind, missing + 0 }
## a control break < regions
BEGIN { FS = "\t" }
$4 != side { if (NR > 1) print "  total", sum; print side = $4; sum = 0 } { print "  " $1; sum += $2 } END { print "  total", sum }
## anagrams < prose
function signature(word,  letters, n, s) { split(word, letters, ""); for (n = asort(letters); n; n--) s = letters[n] s; return s }
{ for (i = 1; i <= NF; i++) if (length($i) == 4) classes[signature(tolower($i))][$i] }
END { n = asorti(classes, keys); for (i = 1; i <= n; i++) print keys[i], length(classes[keys[i]]) }
