# For a line of n x's, prints the nth Fibonacci number, adding digit by digit with a look-up table.

s/$/:0,1/
:next
  /^:/b done
  # The digits of the sum gather after the =, and a carry is an a after the ;.
  s/^x\(x*\):\([0-9]*\),\([0-9]*\)/\1:\3 \2,\3;=/
  :digit
    s/ ,/ 0,/
    s/,;/,0;/
    s/\(.\),\([0-9]*\)\(.\);\(a*\)\(.*\)/,\2;\4\5#\1\3;9aaaaaaaaa8aaaaaaaa7aaaaaaa6aaaaaa5aaaaa4aaaa3aaa2aa1a0/
    s/;\(a*=[0-9]*#\)\(.\)\(.;.*\2\(a*\)\)/;\4\1\3/
    s/;\(a*=[0-9]*#\)\(.\);.*\2\(a*\).*/;\3\1/
    s/;a\{10\}/;c/
    s/;\(c*\)\(a*\)=\([0-9]*\)#/;\1=\3#\29876543210/
    s/=\([0-9]*\)#.\{9\}\(.\).*/=\2\1/
    s/;c/;a/
    / ,;=/!b digit
  s/ ,;=/,/
  b next
:done
s/:\([0-9]*\),.*/\1/
