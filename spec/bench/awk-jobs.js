/**
 * awk programs of all kinds. Each runs on a kind of data, or on none. `sorted` marks one whose order of output is
 * the awk's own choice. mawk cuts `%d` off at 2 ** 31, so large numbers are printed with `%.0f`.
 */
export const AWK_JOBS = [
  { name: 'print two fields', data: 'log', program: '{ print $7, $1 }' },
  { name: 'last field', data: 'source', program: 'NF { print $NF }' },
  { name: 'sum a field', data: 'log', program: '{ sum += $10 } END { printf "%.0f\\n", sum }' },
  { name: 'filter by number', data: 'log', program: '$9 >= 500 && $10 > 25000' },
  { name: 'filter by regex', data: 'log', program: '$7 ~ /error|stream/ && !/curl/ { n++ } END { print n }' },
  {
    name: 'count words and bytes',
    data: 'source',
    program: '{ w += NF; c += length($0) + 1 } END { print NR, w, c }',
  },
  {
    name: 'CSV arithmetic',
    data: 'csv',
    program: 'BEGIN { FS = OFS = "," } { print $1, $4 * 2, int($4 / 7) }',
  },
  { name: 'set a field', data: 'log', program: '{ $2 = NR } 1' },
  { name: 'change the separator', data: 'csv', program: 'BEGIN { FS = ","; OFS = "\\t" } { $1 = $1 } 1' },
  {
    name: 'reverse the fields',
    data: 'source',
    program: '{ for (i = NF; i > 0; i--) printf "%s%s", $i, (i > 1 ? " " : ""); print "" }',
  },
  {
    name: 'printf a report',
    data: 'csv',
    program: 'BEGIN { FS = "," } { printf "%-20s %8d %9.2f\\n", $2, $1, $4 }',
  },
  { name: 'gsub on the line', data: 'log', program: '{ n += gsub(/[0-9]+/, "#"); print } END { print n }' },
  {
    name: 'gsub on a variable',
    data: 'log',
    program: '{ path = $7; gsub(/[aeiou]/, "", path); print path }',
  },
  {
    name: 'match and substr',
    data: 'log',
    program: 'match($0, /[0-9]+:[0-9]+ /) { print substr($0, RSTART, RLENGTH - 1) }',
  },
  {
    name: 'split',
    data: 'log',
    sorted: true,
    program: '{ split($4, t, ":"); hits[t[2]]++ } END { for (h in hits) print h, hits[h] }',
  },
  {
    name: 'count by 100,000 keys',
    data: 'log',
    sorted: true,
    program: '{ n[$1]++ } END { for (k in n) print k, n[k] }',
  },
  { name: 'drop repeated lines', data: 'log', program: '!seen[$0]++' },
  {
    name: 'word frequencies',
    data: 'source',
    sorted: true,
    program: '{ for (i = 1; i <= NF; i++) n[tolower($i)]++ } END { for (w in n) print w, n[w] }',
  },
  {
    name: 'hold all lines, and reverse them',
    data: 'log',
    program: '{ line[NR] = $0 } END { for (i = NR; i > 0; i--) print line[i] }',
  },
  {
    name: 'fill paragraphs',
    data: 'source',
    program: `{ for (i = 1; i <= NF; i++) {
        if (length(line) + length($i) > 70) { print line; line = "" }
        line = line (line == "" ? "" : " ") $i } }
      END { print line }`,
  },
  {
    name: 'character by character',
    data: 'short',
    program: '{ s = ""; for (i = length($1); i > 0; i--) s = s substr($1, i, 1); print s }',
  },
  {
    name: 'paragraphs',
    data: 'source',
    program: 'BEGIN { RS = "" } /stream/ { n += NF } END { print NR, n }',
  },
  {
    name: 'records that end in commas',
    data: 'csv',
    program: 'BEGIN { RS = "," } length > 9 { n++ } END { print n }',
  },
  {
    name: 'getline and print to a file',
    data: 'log',
    program:
      'BEGIN { while ((getline line < ARGV[1]) > 0) if (line ~ /POST/) print line > "/dev/null"; print line }',
  },
  {
    name: 'recursion',
    program: 'function fib(n) { return n < 2 ? n : fib(n - 1) + fib(n - 2) } BEGIN { print fib(35) }',
  },
  {
    name: 'Mandelbrot set',
    program: `BEGIN { for (y = -1; y < 1; y += 0.004) for (x = -2; x < 1; x += 0.004) {
        a = b = 0
        for (i = 0; i < 100 && a * a + b * b < 4; i++) { t = a * a - b * b + x; b = 2 * a * b + y; a = t }
        total += i }
      print total }`,
  },
  {
    name: 'sieve of primes',
    program: `BEGIN { n = 3000000
      for (i = 2; i <= n; i++) if (!(i in crossed)) { count++; for (j = i * i; j <= n; j += i) crossed[j] = 1 }
      print count }`,
  },
  {
    name: 'quicksort',
    program: `function swap(a, i, j,  t) { t = a[i]; a[i] = a[j]; a[j] = t }
      function sort(a, left, right,  i, last) {
        if (left >= right) return
        swap(a, left, int((left + right) / 2)); last = left
        for (i = left + 1; i <= right; i++) if (a[i] < a[left]) swap(a, ++last, i)
        swap(a, left, last); sort(a, left, last - 1); sort(a, last + 1, right) }
      BEGIN { for (i = 1; i <= 400000; i++) a[i] = x = (x * 1103 + 12345) % 1000003
        sort(a, 1, 400000); print a[1], a[200000], a[400000] }`,
  },
  {
    name: 'matrix product',
    program: `BEGIN { n = 130
      for (i = 1; i <= n; i++) for (j = 1; j <= n; j++) { a[i, j] = i + j; b[i, j] = i - j }
      for (i = 1; i <= n; i++) for (j = 1; j <= n; j++) for (k = 1; k <= n; k++) c[i, j] += a[i, k] * b[k, j]
      print c[1, 1], c[n, n] }`,
  },
];
