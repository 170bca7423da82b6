## quicksort < grid
function swap(a, i, j,  t) { t = a[i]; a[i] = a[j]; a[j] = t }
function sort(a, low, high,  i, last) {
  if (low >= high) return
  swap(a, low, low + int((high - low + 1) * rand())); last = low
  for (i = low + 1; i <= high; i++) if (a[i] < a[low]) swap(a, ++last, i)
  swap(a, low, last); sort(a, low, last - 1); sort(a, last + 1, high)
}
{ for (i = 1; i <= NF; i++) v[++n] = $i }
END { sort(v, 1, n); for (i = 1; i <= n; i++) printf "%s ", v[i]; print "" }
## insertion sort of lines < prose
{ for (i = NR; i > 1 && line[i - 1] > $0; i--) line[i] = line[i - 1]; line[i] = $0 }
END { for (i = 1; i <= NR; i++) print line[i] }
## primes < grid
BEGIN { for (i = 2; i < 200; i++) if (!(i in struck)) { printf "%d ", i; for (j = i * i; j < 200; j += i) struck[j] } print "" }
## factorials past the exact numbers < grid
function f(n) { return n < 2 ? 1 : n * f(n - 1) }
BEGIN { for (i = 10; i < 30; i += 4) printf "%s %d %g %s\n", f(i), f(i), f(i), 1 / f(i) }
## long multiplication < grid
BEGIN { d[n = 0] = 1; for (k = 2; k <= 40; k++) for (i = carry = 0; i <= n || carry; i++) { if (i > n) n = i; carry += d[i] * k; d[i] = carry % 1e4; carry = int(carry / 1e4) }
  printf "%d", d[n]; while (n--) printf "%04d", d[n]; print "" }
## eight queens < grid
function place(row,  c) { if (row > 6) return ++found; for (c = 1; c <= 6; c++) if (!(col[c] || up[row + c] || down[row - c])) { col[c] = up[row + c] = down[row - c] = 1; place(row + 1); col[c] = up[row + c] = down[row - c] = 0 } }
BEGIN { place(1); print found }
## edit distance < regions
function min(a, b) { return a < b ? a : b }
function distance(s, t,  d, i, j) {
  for (i = 0; i <= length(s); i++) for (j = 0; j <= length(t); j++)
    d[i, j] = !i || !j ? i + j : min(min(d[i - 1, j], d[i, j - 1]) + 1, d[i - 1, j - 1] + (substr(s, i, 1) != substr(t, j, 1)))
  return d[i - 1, j - 1]
}
{ print $1, distance(last, $1); last = $1 }
## a calculator by recursive descent < grid
function sum(  v) { v = product(); while ($at ~ /^[-+]$/) v = $(at++) == "+" ? v + product() : v - product(); return v }
function product(  v) { v = factor(); while ($at ~ /^[*\/]$/) v = $(at++) == "*" ? v * factor() : v / factor(); return v }
function factor(  v) { if ($at != "(") return $(at++); at++; v = sum(); at++; return v }
{ $0 = "(" $1 "+" $2 ")*" $4 "/(7-" $3 ")"; sub(/\(-/, "(0-"); gsub(/[-+*\/()]/, " & "); at = 1; print $0, "=", sum() }
## a stack machine < grid
BEGIN {
  n = split("push 5;store n;push 1;top: load n;mul;load n;push -1;add;dup;store n;jnz top;print", code, ";")
  for (i = 1; i <= n; i++) if (match(code[i], /^[a-z]+: /)) { label[substr(code[i], 1, RLENGTH - 2)] = i; code[i] = substr(code[i], RLENGTH + 1) }
  for (pc = 1; pc <= n; ) {
    $0 = code[pc++]
    if (/^push/) stack[++top] = $2; else if (/^store/) memory[$2] = stack[top--]; else if (/^load/) stack[++top] = memory[$2]
    else if (/^mul/) { top--; stack[top] *= stack[top + 1] } else if (/^add/) { top--; stack[top] += stack[top + 1] }
    else if (/^dup/) { stack[top + 1] = stack[top]; top++ } else if (/^jnz/) { if (stack[top--]) pc = label[$2] } else print stack[top]
  }
}
## a topological order < grid
function visit(node,  i) { if (state[node]++) return; for (i = 1; i <= degree[node]; i++) visit(edge[node, i]); order = node " " order }
{ for (i = 2; i <= NF; i++) edge[$1, ++degree[$1]] = $i; roots[NR] = $1 }
END { for (r = 1; r <= NR; r++) visit(roots[r]); print order }
## walk and copy a tree < log
function copy(from, to,  k) { for (k in from) if (isarray(from[k])) { to[k][0]; delete to[k][0]; copy(from[k], to[k]) } else to[k] = from[k] }
function walk(node, path,  k) { if (!isarray(node)) print path, node, typeof(node); else for (k in node) walk(node[k], path "/" k) }
{ tree[$1][$6][NR] = $9; tree["count"]++ }
END { PROCINFO["sorted_in"] = "@ind_str_desc"; copy(tree, other); delete tree; walk(other) }
## life < grid
BEGIN {
  world[1, 2] = world[2, 3] = world[3, 1] = world[3, 2] = world[3, 3] = 1
  for (step = 0; step < 4; step++) {
    split("", near)
    for (cell in world) { split(cell, p, SUBSEP); for (i = -1; i < 2; i++) for (j = -1; j < 2; j++) near[p[1] + i, p[2] + j] += i || j }
    for (cell in near) if (near[cell] == 3) world[cell]; else if (near[cell] != 2) delete world[cell]
  }
  for (i = 1; i < 6; i++) { for (j = 1; j < 6; j++) printf "%s", ((i, j) in world) ? "#" : "."; print "" }
}
## rot13 by character codes < prose
BEGIN { for (i = 0; i < 26; i++) for (base = 65; base < 99; base += 32) to[sprintf("%c", base + i)] = sprintf("%c", base + (i + 13) % 26) }
{ out = ""; for (i = 1; (c = substr($0, i, 1)) != ""; i++) out = out (c in to ? to[c] : c); print out }
## a checksum < regions
BEGIN { for (i = 1; i < 128; i++) ord[sprintf("%c", i)] = i }
{ crc = 0xFFFFFFFF; for (i = 1; i <= length; i++) { crc = xor(crc, ord[substr($0, i, 1)]); for (b = 0; b < 8; b++) crc = xor(rshift(crc, 1), and(crc, 1) * 0xEDB88320) } printf "%08X\n", xor(crc, 0xFFFFFFFF) }
## roman numerals < regions
BEGIN { FS = "\t"; n = split("1000 M 900 CM 500 D 400 CD 100 C 90 XC 50 L 40 XL 10 X 9 IX 5 V 4 IV 1 I", t, " ") }
{ s = ""; for (i = 1; i < n; i += 2) for (; $2 >= t[i]; $2 -= t[i]) s = s t[i + 1]; print s }
## waves < grid
BEGIN { pi = atan2(0, -1); for (i = 0; i < 8; i++) print i, sin(i * pi / 7), cos(i), exp(i / 3), log(i + 1), int(-i / 2) }
## a macro processor < prose
BEGIN { macro["mill"] = "@kind@ mill"; macro["kind"] = "R&D" }
{ gsub(/mill/, "@&@"); while (match($0, /@[a-z]+@/)) $0 = substr($0, 1, RSTART - 1) macro[substr($0, RSTART + 1, RLENGTH - 2)] substr($0, RSTART + RLENGTH) } /&/
