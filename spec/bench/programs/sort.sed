# Sorts the words, all of one length, of each line by swapping neighbours; a table says which of two letters comes first.

s/.*/ & ;abcdefghijklmnopqrstuvwxyz/
:swap
  s/ \(\([a-z]*\)\([a-z]\)[a-z]*\) \(\2\([a-z]\)[a-z]*\)\(.*;.*\5.*\3\)/ \4 \1\6/
  t swap
s/^ \(.*\) ;.*/\1/
