## count lines, words and characters < prose
{ chars += length($0) + 1; words += NF } END { print NR, words, chars }
## the last line < prose
END { print; print NF, $NF }
## drop repeated lines < prose
!seen[$0]++
## drop adjacent repeats < prose
$0 != previous { print } { previous = $0 }
## number the lines that are not empty < prose
NF { $0 = ++n ": " $0 }; 1
## squeeze blanks < prose
{ $1 = $1 } 1
## trim both ends < prose
{ gsub(/^[ \t]+|[ \t]+$/, "") } 1
## double spacing < grid
BEGIN { ORS = "\n\n" } 1
## join pairs of lines < grid
ORS = NR % 2 ? "," : "\n"
## reverse the lines < prose
{ line[NR] = $0 } END { while (NR) print line[NR--] }
## reverse the fields < grid
{ for (i = NF; i > 0; i--) printf "%s%s", $i, (i > 1 ? OFS : ORS) }
## swap two fields < regions
{ t = $1; $1 = $2; $2 = t; print }
## erase a field < grid
{ $2 = ""; print; print NF }
## drop the last field < grid
NF--
## absolute values < grid
{ for (i = 1; i <= NF; i++) if ($i < 0) $i = -$i } 1
## the longest line < prose
length > most { most = length; line = $0 } END { print most, line }
## centre the lines < prose
{ printf "%" int((80 + length) / 2) "s\n", $0 }
## a range of patterns < regions
/Vestia/, /Kumari/ { print NR, $1 }
## the line before a match < regions
/East/ { print (before == "" ? "none" : before) } { before = $0 }
## the line after a match < regions
/West/ { getline; print }
## lines after a match, counted down < regions
left && left--; /Sable/ { left = 2 }
## compare a field as text and as a number < regions
BEGIN { FS = "\t" } $1 >= "M" && $3 > 30 || $2 == 77
## add a computed column < regions
BEGIN { FS = OFS = "\t" } { $5 = 1000 * $3 / $2; print }
## fields far past the last < grid
BEGIN { OFS = ":" } { $(NF + 3) = NR; print NF, $0 }
## change the separator < regions
BEGIN { FS = "\t"; OFS = ";" } { $1 = $1 } 1
## a separator set too late < orders
{ FS = ","; print $1 }
## count a character < prose
{ n += gsub(/e/, "&") } END { print n }
## capitalise the words < prose
{ for (i = 1; i <= NF; i++) $i = toupper(substr($i, 1, 1)) substr($i, 2) } 1
## all the numbers in a text < prose
{ while (match($0, /[0-9]+(\.[0-9]+)?/)) { print substr($0, RSTART, RLENGTH); $0 = substr($0, RSTART + RLENGTH) } }
## doubled words < prose
{ for (i = 2; i <= NF; i++) if ($i == $(i - 1)) print FNR ": " $i }
## a row of characters < grid
BEGIN { s = sprintf("%20s", ""); gsub(/ /, "=", s); print s; while (n++ < 5) t = t "x"; print t }
## one field for each character < prose
BEGIN { FS = "" } NF { print NF, $1, $6, $NF }
## text between brackets < log
BEGIN { FS = "[][]" } { print $2 }
## text between quotes < log
BEGIN { FS = "\"" } { split($2, request, " "); print request[2] }
## lines of the second file that the first has < grid grid
NR == FNR { if (NR % 2) wanted[$1]; next } $1 in wanted
## the first line of each file < grid prose regions
{ print FNR, NR, $0; nextfile }
## stop early with a status < grid
NR == 2 { exit 4 } END { print NR }
## ignore case < prose
BEGIN { IGNORECASE = 1 } /^THE/ || $1 == "anna" { print index($0, "THE"), gsub(/a/, "_"), $0 }
## swap with groups < regions
{ print gensub(/^([^\t]+)\t([0-9]+)/, "\\2 \\1", 1), gensub(/[0-9]/, "#", 3) }
## columns of fixed width < log
BEGIN { FIELDWIDTHS = "4 1:3 *" } { print $2 "|" $1 "|" length($3) }
