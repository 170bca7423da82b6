# Runs a program in a small Lisp with def, if, eq, inc, dec and print. Needs -E and -n.
# The pattern space has three stacks, a line each: work to do, values, and frames of variables.
# After them come the program's lists, as @number=items, and its functions, as name:parameters body.

H
$!d
g
s/\s+/ /g
s/^ ?(.*[^ ]) ?$/\1 \n\n|\n@0=/

# The list that was read last comes first, so the next number follows from it.
:read
  /\(/!b step
  s/^([^\n]*)\(([^()]*)\)([^\n]*\n\n\|\n)@([0-9]*)=/\1%\3@\4+=\2\n@\4=/
  :number
    s/9\+/+0/
    t number
  s/@\+/@0+/
  s/([0-8])\+(.*)/\1+\2;0123456789/
  s/([0-8])\+(.*);[0-9]*\1(.)[0-9]*$/\3\2/
  s/%([^\n]*\n\n\|\n)(@[0-9]*)=/\2\1\2=/
  b read

:step
  /^\n/q
  s/^([0-9]+) ([^\n]*\n)/\2\1 /
  s/^([a-z]+) ([^\n]*\n)([^\n]*\n[^|]*,\1=([0-9]+))/\2\4 \3/
  s/^(@[0-9]+) (.*\n\1=([^\n]*))/[\3] \2/
  s/^\[def ([a-z]+) (@[0-9]+) ([^]]*)\] (.*\n\2=([^\n]*).*)/\4\n\1:\5 ;\3/
  s/^\[if ([^ ]*) ([^ ]*) ([^ ]*)\]/\1 ?\2,\3/
  s/^\[([a-z]+) ([^]]*)\]/\2 !\1/
  s/^\?[^,]*,([^\n]*\n)0 /\1/
  s/^\?([^,]*),[^ ]*([^\n]*\n)[0-9]+ /\1\2/
  s/^< ([^\n]*\n[^\n]*\n)[^|]*\|/\1/
  /^!/!b step
  /^!inc /b inc
  /^!dec /b dec
  /^!eq /b eq
  /^!print /b print

  # A call binds its parameters, the last first, in a new frame that < takes away again.
  s/^!([a-z]+) ([^\n]*\n[^\n]*\n)(.*\n\1:([^;]*);([^\n]*))/{ \4}\5 < \2|\3/
  :bind
    s/^(\{[^}]* |\{ )([a-z]+) (\}[^\n]*\n)([0-9]+) ([^\n]*\n)/\1\3\5,\2=\4/
    t bind
  s/^\{ \}//
  b step

:eq
  s/^!eq ([^\n]*\n)([0-9]+) \2 /\11 /
  s/^!eq ([^\n]*\n)[0-9]+ [0-9]+ /\10 /
  b step

:inc
  s/^!inc ([^\n]*\n[0-9]+)/\1+/
  :carry
    s/9\+/+0/
    t carry
  s/\n\+/\n0+/
  s/^([^+]*)(.)\+/\2;0123456789;\1+/
  s/^(.);[0-9]*\1(.)[0-9]*;([^+]*)\+/\3\2/
  b step

:dec
  s/^!dec ([^\n]*\n[0-9]+)/\1-/
  :borrow
    s/0-/-9/
    t borrow
  s/^([^-]*)(.)-/\2;9876543210;\1-/
  s/^(.);[0-9]*\1(.)[0-9]*;([^-]*)-/\3\2/
  s/^([^\n]*\n)0([0-9])/\1\2/
  b step

:print
  h
  s/^[^\n]*\n([0-9]+).*/\1/p
  g
  s/^!print ([^\n]*\n)[0-9]+ /\1/
  b step
