# Prints the primes up to the length of a line of x's, the largest first. Needs -E and -n.

:next
  /^(xx+)\1+$/!{
    h
    # Each round divides by ten, and looks up the digit for the remainder.
    s/$/:/
    :digit
      s/x{10}/y/g
      s/(x*):(.*)/:\1;0123456789;\2/
      :count
        s/x;./;/
        t count
      s/;(.)[0-9]*;/\1/
      y/y/x/
      /x/b digit
    s/://p
    g
  }
  /^xx$/d
  s/x//
  b next
