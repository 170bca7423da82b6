# Counts the words of a text, in a table that grows in the hold space. Needs -E and -n.

s/$/ /
G
:word
  s/^([a-z]+) (.*\n\1 x*)/\2x/
  t word
  s/^([a-z]+) (.*)/\2\n\1 x/
  t word
s/^\n//
h
$p
