;; Loops over bytes that V8's strings have no fast form of. Each looks at 16 bytes at a time, so it may read,
;; and `copy` may write, up to 16 bytes past the end of its range. All ranges are addresses, with the end
;; exclusive. `npm run kernel` assembles this file into binary.ts.
(module
  (memory (export "memory") 32)

  ;; One bit for each of the 16 bytes at $at that equals a lane of $byte, leaving out those from $end on.
  (func $bitsOf (param $at i32) (param $end i32) (param $byte v128) (result i32)
    (i32.and
      (i8x16.bitmask (i8x16.eq (v128.load (local.get $at)) (local.get $byte)))
      (i32.sub (i32.shl (i32.const 1) (i32.sub (local.get $end) (local.get $at))) (i32.const 1))))

  ;; Stores the index of every $separator as 32 bits from $table on. Returns how many there are.
  (func $indexLines (export "indexLines")
    (param $start i32) (param $end i32) (param $separator i32) (param $table i32) (result i32)
    (local $at i32) (local $out i32) (local $bits i32) (local $wanted v128)
    (local.set $wanted (i8x16.splat (local.get $separator)))
    (local.set $at (local.get $start))
    (local.set $out (local.get $table))
    ;; Bytes that differ from the separator pad the last 32.
    (v128.store (local.get $end) (v128.not (local.get $wanted)))
    (v128.store offset=16 (local.get $end) (v128.not (local.get $wanted)))
    (loop $chunks
      (local.set $bits
        (i32.or
          (i8x16.bitmask (i8x16.eq (v128.load (local.get $at)) (local.get $wanted)))
          (i32.shl
            (i8x16.bitmask (i8x16.eq (v128.load offset=16 (local.get $at)) (local.get $wanted)))
            (i32.const 16))))
      (if (local.get $bits)
        (then
          (loop $hits
            (i32.store (local.get $out)
              (i32.add (i32.sub (local.get $at) (local.get $start)) (i32.ctz (local.get $bits))))
            (local.set $out (i32.add (local.get $out) (i32.const 4)))
            (br_if $hits (local.tee $bits (i32.and (local.get $bits) (i32.sub (local.get $bits) (i32.const 1))))))))
      (br_if $chunks (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 32))) (local.get $end))))
    (i32.shr_u (i32.sub (local.get $out) (local.get $table)) (i32.const 2)))

  ;; How many bytes equal $byte.
  (func (export "count") (param $at i32) (param $end i32) (param $byte i32) (result i32)
    (local $count i32) (local $wanted v128)
    (local.set $wanted (i8x16.splat (local.get $byte)))
    (block $last
      (loop $chunks
        (br_if $last (i32.lt_u (i32.sub (local.get $end) (local.get $at)) (i32.const 16)))
        (local.set $count
          (i32.add (local.get $count)
            (i32.popcnt (i8x16.bitmask (i8x16.eq (v128.load (local.get $at)) (local.get $wanted))))))
        (local.set $at (i32.add (local.get $at) (i32.const 16)))
        (br $chunks)))
    (i32.add (local.get $count) (i32.popcnt (call $bitsOf (local.get $at) (local.get $end) (local.get $wanted)))))

  ;; 1 if no byte has its high bit set.
  (func (export "isAscii") (param $at i32) (param $end i32) (result i32)
    (local $all v128)
    (v128.store (local.get $end) (v128.const i64x2 0 0))
    (loop $chunks
      (local.set $all (v128.or (local.get $all) (v128.load (local.get $at))))
      (br_if $chunks (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end))))
    (i32.eqz (i8x16.bitmask (local.get $all))))

  ;; The address of the first copy of a text, or -1. It compares all of it only where its ends and its middle fit.
  (func $find (export "find")
    (param $at i32) (param $end i32) (param $text i32) (param $length i32) (result i32)
    (local $toLast i32) (local $toMiddle i32) (local $first v128) (local $middle v128) (local $last v128)
    (local $bits i32) (local $candidate i32) (local $checked i32) (local $same i32)
    (local.set $toLast (i32.sub (local.get $length) (i32.const 1)))
    (local.set $toMiddle (i32.shr_u (local.get $length) (i32.const 1)))
    (local.set $first (v128.load8_splat (local.get $text)))
    (local.set $middle (v128.load8_splat (i32.add (local.get $text) (local.get $toMiddle))))
    (local.set $last (v128.load8_splat (i32.add (local.get $text) (local.get $toLast))))
    (local.set $end (i32.sub (local.get $end) (local.get $toLast)))
    (block $none
      (loop $chunks
        (br_if $none (i32.ge_s (local.get $at) (local.get $end)))
        (local.set $bits
          (i8x16.bitmask
            (v128.and
              (v128.and
                (i8x16.eq (v128.load (local.get $at)) (local.get $first))
                (i8x16.eq (v128.load (i32.add (local.get $at) (local.get $toMiddle))) (local.get $middle)))
              (i8x16.eq (v128.load (i32.add (local.get $at) (local.get $toLast))) (local.get $last)))))
        (if (local.get $bits)
          (then
            (loop $candidates
              (local.set $candidate (i32.add (local.get $at) (i32.ctz (local.get $bits))))
              (br_if $none (i32.ge_s (local.get $candidate) (local.get $end)))
              (local.set $checked (i32.const 0))
              (loop $compare
                (local.set $same
                  (i32.ctz
                    (i32.xor (i32.const -1)
                      (i8x16.bitmask
                        (i8x16.eq
                          (v128.load (i32.add (local.get $candidate) (local.get $checked)))
                          (v128.load (i32.add (local.get $text) (local.get $checked))))))))
                (local.set $checked (i32.add (local.get $checked) (local.get $same)))
                (if (i32.ge_u (local.get $checked) (local.get $length)) (then (return (local.get $candidate))))
                (br_if $compare (i32.eq (local.get $same) (i32.const 16))))
              (br_if $candidates
                (local.tee $bits (i32.and (local.get $bits) (i32.sub (local.get $bits) (i32.const 1))))))))
        (local.set $at (i32.add (local.get $at) (i32.const 16)))
        (br $chunks)))
    (i32.const -1))

  ;; Returns the end of the copy. For short ranges this is much faster than memory.copy, which is a call out.
  (func $copy (param $at i32) (param $end i32) (param $out i32) (result i32)
    (local $outEnd i32)
    (local.set $outEnd (i32.add (local.get $out) (i32.sub (local.get $end) (local.get $at))))
    (loop $chunks
      (v128.store (local.get $out) (v128.load (local.get $at)))
      (local.set $out (i32.add (local.get $out) (i32.const 16)))
      (br_if $chunks (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end))))
    (local.get $outEnd))

  ;; Copies a range to $out with a text replaced: each copy of it, or, if $separator is the address of a byte,
  ;; the first in each line. Returns the end of the output; 0 if there is no copy; -1 if it would pass $outLimit.
  (func (export "replace")
    (param $at i32) (param $end i32) (param $text i32) (param $length i32) (param $new i32) (param $newEnd i32)
    (param $separator i32) (param $out i32) (param $outLimit i32) (result i32)
    (local $found i32) (local $from i32)
    (local.set $found (call $find (local.get $at) (local.get $end) (local.get $text) (local.get $length)))
    (if (i32.lt_s (local.get $found) (i32.const 0)) (then (return (i32.const 0))))
    (loop $matches
      (if (i32.gt_u (local.get $out) (local.get $outLimit)) (then (return (i32.const -1))))
      (local.set $out (call $copy (local.get $at) (local.get $found) (local.get $out)))
      (local.set $out (call $copy (local.get $new) (local.get $newEnd) (local.get $out)))
      (local.set $from (local.tee $at (i32.add (local.get $found) (local.get $length))))
      (if (local.get $separator)
        (then (local.set $from (call $find (local.get $at) (local.get $end) (local.get $separator) (i32.const 1)))))
      (if (i32.ge_s (local.get $from) (i32.const 0))
        (then
          (local.set $found (call $find (local.get $from) (local.get $end) (local.get $text) (local.get $length)))
          (br_if $matches (i32.ge_s (local.get $found) (i32.const 0))))))
    (call $copy (local.get $at) (local.get $end) (local.get $out)))

  ;; Maps bytes to $out. $rows holds 32 bytes for each row of the table that changes anything: 16 copies of
  ;; its first byte, and then what to xor each of its 16 bytes with.
  (func (export "translate") (param $at i32) (param $end i32) (param $rows i32) (param $rowsEnd i32) (param $out i32)
    (local $bytes v128) (local $result v128) (local $row i32)
    (loop $chunks
      (local.set $result (local.tee $bytes (v128.load (local.get $at))))
      (local.set $row (local.get $rows))
      (loop $eachRow
        ;; A swizzle gives 0 for a byte outside the row.
        (local.set $result
          (v128.xor (local.get $result)
            (i8x16.swizzle
              (v128.load offset=16 (local.get $row))
              (i8x16.sub (local.get $bytes) (v128.load (local.get $row))))))
        (br_if $eachRow (i32.lt_u (local.tee $row (i32.add (local.get $row) (i32.const 32))) (local.get $rowsEnd))))
      (v128.store (local.get $out) (local.get $result))
      (local.set $out (i32.add (local.get $out) (i32.const 16)))
      (br_if $chunks (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end)))))

  ;; Copies whole lines to $out, last first. $table is scratch space for their index.
  (func (export "reverseLines") (param $start i32) (param $end i32) (param $separator i32) (param $table i32) (param $out i32)
    (local $entry i32) (local $from i32)
    (local.set $entry
      (i32.add (local.get $table)
        (i32.shl
          (i32.sub (call $indexLines (local.get $start) (local.get $end) (local.get $separator) (local.get $table)) (i32.const 2))
          (i32.const 2))))
    (block $firstLine
      (loop $lines
        (br_if $firstLine (i32.lt_s (local.get $entry) (local.get $table)))
        (local.set $from (i32.add (i32.add (local.get $start) (i32.load (local.get $entry))) (i32.const 1)))
        (local.set $out (call $copy (local.get $from) (local.get $end) (local.get $out)))
        (local.set $end (local.get $from))
        (local.set $entry (i32.sub (local.get $entry) (i32.const 4)))
        (br $lines)))
    (drop (call $copy (local.get $start) (local.get $end) (local.get $out))))

  ;; Finds the edges of fields in a line. With a $separator of -1, the edges are where runs of spaces and tabs
  ;; give way to other bytes, and back; otherwise they are the separators. Stores the index of the edge with
  ;; the number $nth, from 1, at $out, and that of the next at $out + 4. One that is missing is the line's length.
  (func (export "fieldEdges") (param $start i32) (param $end i32) (param $separator i32) (param $nth i32) (param $out i32)
    (local $at i32) (local $bytes v128) (local $bits i32) (local $blanks i32) (local $afterBlank i32) (local $left i32)
    (i32.store (local.get $out) (i32.sub (local.get $end) (local.get $start)))
    (i32.store offset=4 (local.get $out) (i32.sub (local.get $end) (local.get $start)))
    (local.set $at (local.get $start))
    (local.set $afterBlank (i32.const 1))
    (local.set $left (i32.const 2))
    (loop $chunks
      (local.set $bytes (v128.load (local.get $at)))
      (if (i32.lt_s (local.get $separator) (i32.const 0))
        (then
          (local.set $blanks
            (i8x16.bitmask
              (v128.or
                (i8x16.eq (local.get $bytes) (i8x16.splat (i32.const 32)))
                (i8x16.eq (local.get $bytes) (i8x16.splat (i32.const 9))))))
          (local.set $bits
            (i32.and (i32.const 0xffff)
              (i32.xor (local.get $blanks) (i32.or (i32.shl (local.get $blanks) (i32.const 1)) (local.get $afterBlank)))))
          (local.set $afterBlank (i32.shr_u (local.get $blanks) (i32.const 15))))
        (else (local.set $bits (i8x16.bitmask (i8x16.eq (local.get $bytes) (i8x16.splat (local.get $separator)))))))
      (if (i32.gt_u (local.get $nth) (i32.popcnt (local.get $bits)))
        (then (local.set $nth (i32.sub (local.get $nth) (i32.popcnt (local.get $bits)))))
        (else
          (loop $edges
            (if (i32.eqz (local.tee $nth (i32.sub (local.get $nth) (i32.const 1))))
              (then
                (if (i32.ge_u (i32.add (local.get $at) (i32.ctz (local.get $bits))) (local.get $end)) (then (return)))
                (i32.store (local.get $out)
                  (i32.sub (i32.add (local.get $at) (i32.ctz (local.get $bits))) (local.get $start)))
                (if (i32.eqz (local.tee $left (i32.sub (local.get $left) (i32.const 1)))) (then (return)))
                (local.set $out (i32.add (local.get $out) (i32.const 4)))
                (local.set $nth (i32.const 1))))
            (br_if $edges (local.tee $bits (i32.and (local.get $bits) (i32.sub (local.get $bits) (i32.const 1))))))))
      (br_if $chunks (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end))))))
