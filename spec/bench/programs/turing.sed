# Runs a Turing machine until it halts, and prints its tape. Needs -E.
# A line holds the tape with the state before the head, then rules: state, symbol read, symbol written, move, state.

:step
  s/^([01]*)([A-G])([01])([01]*;.*\2\3([01])([<>])([A-H]))/\1\6\7\5\4/
  s/^</0</
  s/^([01]*)([01])<(.)/\1\3\2/
  s/^([01]*)>(.)(.)/\1\3\2/
  s/^([01]*[A-H]);/\10;/
  /^[01]*H/!b step
s/;.*//
