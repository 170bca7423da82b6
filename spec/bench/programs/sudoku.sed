# Solves a Sudoku given as a line of 81 digits and dots. Needs -E.
# A cell is its row, column and box, then <candidates>, or =digit once its peers have lost that digit.
# The hold space is a stack of the grids to go back to.

s/.{9}/R&/g
s/([0-9.])(.)(.)(.)(.)(.)(.)(.)(.)/ jA<\1> kA<\2> lA<\3> mB<\4> nB<\5> oB<\6> pC<\7> qC<\8> rC<\9>/g
s/<\.>/<123456789>/g
s/^/aABC bABC cABC dDEF eDEF fDEF gGHI hGHI iGHI #/
:name
  s/^(.)(.)(.)(.)( [^R]*R[^R]*) ([j-r])A</\1\2\3\4\5 \1\6\2</
  s/^(.)(.)(.)(.)( [^R]*R[^R]*) ([j-r])B</\1\2\3\4\5 \1\6\3</
  s/^(.)(.)(.)(.)( [^R]*R[^R]*) ([j-r])C</\1\2\3\4\5 \1\6\4</
  t name
  s/^.... ([^R]*)R/\1/
  /R/b name
s/#//

:settle
  /<>/b retreat
  /<.>/!b guess
  s/(.* )(...)<(.)>/\2\3#\1\2=\3/
  :strike
    s/^(.)(.)(.)(.)(#.* \1..<[0-9]*)\4/\1\2\3\4\5/
    s/^(.)(.)(.)(.)(#.* .\2.<[0-9]*)\4/\1\2\3\4\5/
    s/^(.)(.)(.)(.)(#.* ..\3<[0-9]*)\4/\1\2\3\4\5/
    t strike
  s/^....#//
  b settle

:guess
  /</!b solved
  s/<(..)>/{\1}/
  /\{/!s/<([0-9]*)>/{\1}/
  G
  s/^([^\n]*)\{(.)([0-9]*)\}([^\n]*)/\1<\2>\4\n\1<\3>\4/
  h
  s/\n.*//
  x
  s/^[^\n]*\n//
  x
  b settle

:retreat
  g
  /</!c no solution
  x
  s/^[^\n]*\n//
  x
  s/\n.*//
  b settle

:solved
  s/ ...=//g
  x
  z
  x
