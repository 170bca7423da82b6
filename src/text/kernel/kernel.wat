;; Loops over bytes that JavaScript has no fast form of. Each looks at 16 to 64 bytes at a time, so it may read, and
;; write to its output, a little past the end. All ranges are addresses, with the end exclusive.
;; `npm run kernel` assembles this file into binary.ts.
(module
  (memory (export "memory") 384 384)

  ;; One bit for each of the 16 bytes at $at that equals a lane of $byte, leaving out those from $end on.
  (func $bitsOf (param $at i32) (param $end i32) (param $byte v128) (result i32)
    (i32.and
      (i8x16.bitmask (i8x16.eq (v128.load (local.get $at)) (local.get $byte)))
      (i32.sub (i32.shl (i32.const 1) (i32.sub (local.get $end) (local.get $at))) (i32.const 1))))

  ;; Stores the address of every $separator as 32 bits from $table on. Returns how many there are. It stores four at
  ;; a time, whether or not there are so many, which spares the processor a guess for each line.
  (func $indexLines (export "indexLines")
    (param $at i32) (param $end i32) (param $separator i32) (param $table i32) (result i32)
    (local $out i32) (local $next i32) (local $bits i64) (local $wanted v128)
    (local.set $wanted (i8x16.splat (local.get $separator)))
    (local.set $next (local.get $table))
    ;; Bytes that differ from the separator pad the last 64.
    (memory.fill (local.get $end) (i32.xor (local.get $separator) (i32.const 1)) (i32.const 64))
    (loop $chunks
      (local.set $bits
        (i64.or
          (i64.or
            (i64.extend_i32_u (i8x16.bitmask (i8x16.eq (v128.load offset=0 (local.get $at)) (local.get $wanted))))
            (i64.shl (i64.extend_i32_u (i8x16.bitmask (i8x16.eq (v128.load offset=16 (local.get $at)) (local.get $wanted)))) (i64.const 16)))
          (i64.or
            (i64.shl (i64.extend_i32_u (i8x16.bitmask (i8x16.eq (v128.load offset=32 (local.get $at)) (local.get $wanted)))) (i64.const 32))
            (i64.shl (i64.extend_i32_u (i8x16.bitmask (i8x16.eq (v128.load offset=48 (local.get $at)) (local.get $wanted)))) (i64.const 48)))))
      (local.set $out (local.get $next))
      (local.set $next (i32.add (local.get $next) (i32.shl (i32.wrap_i64 (i64.popcnt (local.get $bits))) (i32.const 2))))
      (loop $hits
        (i32.store offset=0 (local.get $out) (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $bits)))))
        (local.set $bits (i64.and (local.get $bits) (i64.sub (local.get $bits) (i64.const 1))))
        (i32.store offset=4 (local.get $out) (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $bits)))))
        (local.set $bits (i64.and (local.get $bits) (i64.sub (local.get $bits) (i64.const 1))))
        (i32.store offset=8 (local.get $out) (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $bits)))))
        (local.set $bits (i64.and (local.get $bits) (i64.sub (local.get $bits) (i64.const 1))))
        (i32.store offset=12 (local.get $out) (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $bits)))))
        (local.set $bits (i64.and (local.get $bits) (i64.sub (local.get $bits) (i64.const 1))))
        (local.set $out (i32.add (local.get $out) (i32.const 16)))
        (br_if $hits (i64.ne (local.get $bits) (i64.const 0))))
      (br_if $chunks (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 64))) (local.get $end))))
    (i32.shr_u (i32.sub (local.get $next) (local.get $table)) (i32.const 2)))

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

  ;; The address of the first $byte, or -1.
  (func (export "findByte") (param $at i32) (param $end i32) (param $byte i32) (result i32)
    (local $bits i32) (local $wanted v128)
    (local.set $wanted (i8x16.splat (local.get $byte)))
    (loop $chunks
      (if (local.tee $bits (i8x16.bitmask (i8x16.eq (v128.load (local.get $at)) (local.get $wanted))))
        (then
          (local.set $at (i32.add (local.get $at) (i32.ctz (local.get $bits))))
          (return (select (local.get $at) (i32.const -1) (i32.lt_u (local.get $at) (local.get $end))))))
      (br_if $chunks (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end))))
    (i32.const -1))

  ;; The first address where one of up to eight prefixes of three bytes may start, or -1. For each of the three,
  ;; $tables has 16 bytes for the low half of a byte and 16 for the high half, with a bit for each prefix that allows it.
  (func (export "findPrefix") (param $at i32) (param $end i32) (param $tables i32) (result i32)
    (local $bits i32) (local $bytes v128) (local $half v128)
    (local.set $half (i8x16.splat (i32.const 15)))
    (loop $chunks
      (local.set $bits
        (i8x16.bitmask
          (i8x16.ne (v128.const i64x2 0 0)
            (v128.and
              (v128.and
                (v128.and
                  (i8x16.swizzle (v128.load offset=0 (local.get $tables))
                    (v128.and (local.tee $bytes (v128.load offset=0 (local.get $at))) (local.get $half)))
                  (i8x16.swizzle (v128.load offset=16 (local.get $tables))
                    (v128.and (i16x8.shr_u (local.get $bytes) (i32.const 4)) (local.get $half))))
                (v128.and
                  (i8x16.swizzle (v128.load offset=32 (local.get $tables))
                    (v128.and (local.tee $bytes (v128.load offset=1 (local.get $at))) (local.get $half)))
                  (i8x16.swizzle (v128.load offset=48 (local.get $tables))
                    (v128.and (i16x8.shr_u (local.get $bytes) (i32.const 4)) (local.get $half)))))
              (v128.and
                (i8x16.swizzle (v128.load offset=64 (local.get $tables))
                  (v128.and (local.tee $bytes (v128.load offset=2 (local.get $at))) (local.get $half)))
                (i8x16.swizzle (v128.load offset=80 (local.get $tables))
                  (v128.and (i16x8.shr_u (local.get $bytes) (i32.const 4)) (local.get $half))))))))
      (if (local.get $bits)
        (then
          (local.set $at (i32.add (local.get $at) (i32.ctz (local.get $bits))))
          (return (select (local.get $at) (i32.const -1) (i32.lt_u (local.get $at) (local.get $end))))))
      (br_if $chunks (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end))))
    (i32.const -1))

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
  (func $copy (export "copy") (param $at i32) (param $end i32) (param $out i32) (result i32)
    (local $outEnd i32)
    (local.set $outEnd (i32.add (local.get $out) (i32.sub (local.get $end) (local.get $at))))
    (loop $chunks
      (v128.store (local.get $out) (v128.load (local.get $at)))
      (local.set $out (i32.add (local.get $out) (i32.const 16)))
      (br_if $chunks (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end))))
    (local.get $outEnd))

  ;; How many copies the latest `replace` has found.
  (global $replaced (mut i32) (i32.const 0))
  (func (export "replaced") (result i32) (global.get $replaced))

  ;; Copies a range to $out with each copy of a text replaced. Returns the end of the output.
  (func (export "replace")
    (param $at i32) (param $end i32) (param $text i32) (param $length i32) (param $new i32) (param $newEnd i32)
    (param $out i32) (result i32)
    (local $found i32)
    (global.set $replaced (i32.const 0))
    (loop $matches
      (local.set $found (call $find (local.get $at) (local.get $end) (local.get $text) (local.get $length)))
      (if (i32.ge_s (local.get $found) (i32.const 0))
        (then
          (local.set $out (call $copy (local.get $at) (local.get $found) (local.get $out)))
          (local.set $out (call $copy (local.get $new) (local.get $newEnd) (local.get $out)))
          (local.set $at (i32.add (local.get $found) (local.get $length)))
          (global.set $replaced (i32.add (global.get $replaced) (i32.const 1)))
          (br $matches))))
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
        (local.set $from (i32.add (i32.load (local.get $entry)) (i32.const 1)))
        (local.set $out (call $copy (local.get $from) (local.get $end) (local.get $out)))
        (local.set $end (local.get $from))
        (local.set $entry (i32.sub (local.get $entry) (i32.const 4)))
        (br $lines)))
    (drop (call $copy (local.get $start) (local.get $end) (local.get $out))))

  ;; Stores the start and the end of each run of bytes other than space, tab and newline, from $table on. It stops
  ;; once it has $wanted of them, or a few more, and returns how many it has.
  (func (export "splitAtBlanks") (param $at i32) (param $end i32) (param $table i32) (param $wanted i32) (result i32)
    (local $out i32) (local $next i32) (local $bits i32) (local $filled i32) (local $before i32) (local $bytes v128)
    (local $blanks v128)
    ;; Each blank is at the place of its own low half.
    (local.set $blanks (v128.const i8x16 32 -1 -1 -1 -1 -1 -1 -1 -1 9 10 -1 -1 -1 -1 0))
    (local.set $next (local.get $table))
    (local.set $wanted (i32.add (local.get $table) (i32.shl (local.get $wanted) (i32.const 3))))
    (loop $chunks
      (local.set $filled
        (i32.or
          (i8x16.bitmask
            (i8x16.ne (local.tee $bytes (v128.load (local.get $at)))
              (i8x16.swizzle (local.get $blanks) (v128.and (local.get $bytes) (i8x16.splat (i32.const 15))))))
          (i32.shl
            (i8x16.bitmask
              (i8x16.ne (local.tee $bytes (v128.load offset=16 (local.get $at)))
                (i8x16.swizzle (local.get $blanks) (v128.and (local.get $bytes) (i8x16.splat (i32.const 15))))))
            (i32.const 16))))
      (local.set $filled
        (i32.and (local.get $filled)
          (select (i32.const -1) (i32.sub (i32.shl (i32.const 1) (i32.sub (local.get $end) (local.get $at))) (i32.const 1))
            (i32.ge_u (i32.sub (local.get $end) (local.get $at)) (i32.const 32)))))
      (local.set $bits (i32.xor (local.get $filled) (i32.or (i32.shl (local.get $filled) (i32.const 1)) (local.get $before))))
      (local.set $before (i32.shr_u (local.get $filled) (i32.const 31)))
      (local.set $out (local.get $next))
      (local.set $next (i32.add (local.get $next) (i32.shl (i32.popcnt (local.get $bits)) (i32.const 2))))
      (loop $hits
        (i32.store offset=0 (local.get $out) (i32.add (local.get $at) (i32.ctz (local.get $bits))))
        (local.set $bits (i32.and (local.get $bits) (i32.sub (local.get $bits) (i32.const 1))))
        (i32.store offset=4 (local.get $out) (i32.add (local.get $at) (i32.ctz (local.get $bits))))
        (local.set $bits (i32.and (local.get $bits) (i32.sub (local.get $bits) (i32.const 1))))
        (i32.store offset=8 (local.get $out) (i32.add (local.get $at) (i32.ctz (local.get $bits))))
        (local.set $bits (i32.and (local.get $bits) (i32.sub (local.get $bits) (i32.const 1))))
        (i32.store offset=12 (local.get $out) (i32.add (local.get $at) (i32.ctz (local.get $bits))))
        (local.set $bits (i32.and (local.get $bits) (i32.sub (local.get $bits) (i32.const 1))))
        (local.set $out (i32.add (local.get $out) (i32.const 16)))
        (br_if $hits (local.get $bits)))
      (br_if $chunks
        (i32.and
          (i32.le_u (local.tee $at (i32.add (local.get $at) (i32.const 32))) (local.get $end))
          (i32.lt_u (local.get $next) (local.get $wanted)))))
    (i32.shr_u (i32.sub (local.get $next) (local.get $table)) (i32.const 3)))

  ;; The same for fields that are parted by a $byte, in a range that is not empty.
  (func (export "splitAtByte")
    (param $at i32) (param $end i32) (param $byte i32) (param $table i32) (param $wanted i32) (result i32)
    (local $out i32) (local $bits i32) (local $found i32) (local $separator v128)
    (local.set $separator (i8x16.splat (local.get $byte)))
    (local.set $wanted (i32.add (local.get $table) (i32.shl (local.get $wanted) (i32.const 3))))
    (i32.store (local.tee $out (local.get $table)) (local.get $at))
    (block $enough
      (loop $chunks
        (local.set $bits
          (i32.and
            (i32.or
              (i8x16.bitmask (i8x16.eq (v128.load (local.get $at)) (local.get $separator)))
              (i32.shl (i8x16.bitmask (i8x16.eq (v128.load offset=16 (local.get $at)) (local.get $separator))) (i32.const 16)))
            (select (i32.const -1) (i32.sub (i32.shl (i32.const 1) (i32.sub (local.get $end) (local.get $at))) (i32.const 1))
            (i32.ge_u (i32.sub (local.get $end) (local.get $at)) (i32.const 32)))))
        (if (local.get $bits)
          (then
            (loop $hits
              (i32.store offset=4 (local.get $out) (local.tee $found (i32.add (local.get $at) (i32.ctz (local.get $bits)))))
              (i32.store offset=8 (local.get $out) (i32.add (local.get $found) (i32.const 1)))
              (local.set $out (i32.add (local.get $out) (i32.const 8)))
              (br_if $hits (local.tee $bits (i32.and (local.get $bits) (i32.sub (local.get $bits) (i32.const 1))))))))
        (br_if $enough (i32.ge_u (local.get $out) (local.get $wanted)))
        (br_if $chunks (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 32))) (local.get $end))))
      (i32.store offset=4 (local.get $out) (local.get $end))
      (local.set $out (i32.add (local.get $out) (i32.const 8))))
    (i32.shr_u (i32.sub (local.get $out) (local.get $table)) (i32.const 3)))

  ;; Goes through CSV, and stores from $table on what stands outside quotes. For rows that is the distance of each
  ;; newline from the start, and for cells the start and the end of each one's text, until it has $wanted of them.
  ;; Returns twice their number, plus 1 if it has met a doubled quote. Returns -1 for a quote that is not at the edge
  ;; of a cell, unless $byte is negative, and among cells also for an open quote or a newline outside quotes.
  (func $scanCsv
    (param $at i32) (param $end i32) (param $byte i32) (param $table i32) (param $wanted i32) (param $forRows i32)
    (result i32)
    (local $low v128) (local $high v128) (local $quote v128) (local $newline v128) (local $separator v128)
    (local $valid i32) (local $quotes i32) (local $newlines i32) (local $separators i32) (local $inside i32)
    (local $edges i32) (local $closing i32) (local $afterEdge i32) (local $afterClosing i32)
    (local $misplaced i32) (local $doubled i32)
    (local $start i32) (local $out i32) (local $bits i32) (local $found i32) (local $isQuoted i32)
    (local.set $quote (i8x16.splat (i32.const 34)))
    (local.set $newline (i8x16.splat (i32.const 10)))
    (local.set $separator (i8x16.splat (local.get $byte)))
    (local.set $edges (i32.const -1))
    (local.set $start (local.get $at))
    (local.set $out (local.get $table))
    (local.set $wanted (i32.add (local.get $table) (i32.shl (local.get $wanted) (i32.const 3))))
    (loop $chunks
      (local.set $low (v128.load (local.get $at)))
      (local.set $high (v128.load offset=16 (local.get $at)))
      (local.set $valid
        (select (i32.const -1) (i32.sub (i32.shl (i32.const 1) (i32.sub (local.get $end) (local.get $at))) (i32.const 1))
          (i32.ge_u (i32.sub (local.get $end) (local.get $at)) (i32.const 32))))
      (local.set $quotes
        (i32.and (local.get $valid)
          (i32.or
            (i8x16.bitmask (i8x16.eq (local.get $low) (local.get $quote)))
            (i32.shl (i8x16.bitmask (i8x16.eq (local.get $high) (local.get $quote))) (i32.const 16)))))
      (local.set $newlines
        (i32.and (local.get $valid)
          (i32.or
            (i8x16.bitmask (i8x16.eq (local.get $low) (local.get $newline)))
            (i32.shl (i8x16.bitmask (i8x16.eq (local.get $high) (local.get $newline))) (i32.const 16)))))
      (local.set $separators
        (i32.and (local.get $valid)
          (i32.or
            (i8x16.bitmask (i8x16.eq (local.get $low) (local.get $separator)))
            (i32.shl (i8x16.bitmask (i8x16.eq (local.get $high) (local.get $separator))) (i32.const 16)))))
      ;; Each bit becomes the parity of the quotes up to it.
      (local.set $inside (i32.xor (local.get $quotes) (i32.shr_u (local.get $inside) (i32.const 31))))
      (local.set $inside (i32.xor (local.get $inside) (i32.shl (local.get $inside) (i32.const 1))))
      (local.set $inside (i32.xor (local.get $inside) (i32.shl (local.get $inside) (i32.const 2))))
      (local.set $inside (i32.xor (local.get $inside) (i32.shl (local.get $inside) (i32.const 4))))
      (local.set $inside (i32.xor (local.get $inside) (i32.shl (local.get $inside) (i32.const 8))))
      (local.set $inside (i32.xor (local.get $inside) (i32.shl (local.get $inside) (i32.const 16))))
      ;; What an opening quote may follow, and what may follow a closing one.
      (local.set $afterClosing (i32.shr_u (local.get $closing) (i32.const 31)))
      (local.set $afterEdge (i32.shr_u (local.get $edges) (i32.const 31)))
      (local.set $closing (i32.and (local.get $quotes) (i32.xor (local.get $inside) (i32.const -1))))
      (local.set $edges (i32.or (local.get $quotes) (i32.or (local.get $newlines) (local.get $separators))))
      (local.set $afterClosing (i32.or (local.get $afterClosing) (i32.shl (local.get $closing) (i32.const 1))))
      (local.set $afterEdge (i32.or (local.get $afterEdge) (i32.shl (local.get $edges) (i32.const 1))))
      (local.set $misplaced
        (i32.or (local.get $misplaced)
          (i32.or
            (i32.and (i32.and (local.get $quotes) (local.get $inside)) (i32.xor (local.get $afterEdge) (i32.const -1)))
            (i32.and (i32.and (local.get $afterClosing) (local.get $valid)) (i32.xor (local.get $edges) (i32.const -1))))))
      (local.set $newlines (i32.and (local.get $newlines) (i32.xor (local.get $inside) (i32.const -1))))
      (if (local.get $forRows)
        (then
          (if (local.get $newlines)
            (then
              (loop $rows
                (i32.store (local.get $out)
                  (i32.add (i32.sub (local.get $at) (local.get $start)) (i32.ctz (local.get $newlines))))
                (local.set $out (i32.add (local.get $out) (i32.const 4)))
                (br_if $rows
                  (local.tee $newlines (i32.and (local.get $newlines) (i32.sub (local.get $newlines) (i32.const 1)))))))))
        (else
          (local.set $misplaced (i32.or (local.get $misplaced) (local.get $newlines)))
          (local.set $doubled (i32.or (local.get $doubled) (i32.and (local.get $quotes) (local.get $afterClosing))))
          (local.set $bits (i32.and (local.get $separators) (i32.xor (local.get $inside) (i32.const -1))))
          ;; The end of the range ends the last cell.
          (if (i32.ne (local.get $valid) (i32.const -1))
            (then
              (local.set $bits (i32.or (local.get $bits) (i32.add (local.get $valid) (i32.const 1))))
              (local.set $misplaced (i32.or (local.get $misplaced) (i32.shr_u (local.get $inside) (i32.const 31))))))
          (if (local.get $bits)
            (then
              (loop $cells
                (local.set $found (i32.add (local.get $at) (i32.ctz (local.get $bits))))
                (local.set $isQuoted
                  (i32.and
                    (i32.eq (i32.load8_u (local.get $start)) (i32.const 34))
                    (i32.lt_u (local.get $start) (local.get $found))))
                (i32.store offset=0 (local.get $out) (i32.add (local.get $start) (local.get $isQuoted)))
                (i32.store offset=4 (local.get $out) (i32.sub (local.get $found) (local.get $isQuoted)))
                (local.set $start (i32.add (local.get $found) (i32.const 1)))
                (local.set $out (i32.add (local.get $out) (i32.const 8)))
                (br_if $cells (local.tee $bits (i32.and (local.get $bits) (i32.sub (local.get $bits) (i32.const 1))))))))))
      (br_if $chunks
        (i32.and
          (i32.le_u (local.tee $at (i32.add (local.get $at) (i32.const 32))) (local.get $end))
          (i32.lt_u (local.get $out) (local.get $wanted)))))
    (if (i32.and (i32.ne (local.get $misplaced) (i32.const 0)) (i32.ge_s (local.get $byte) (i32.const 0)))
      (then (return (i32.const -1))))
    (i32.or
      (i32.shr_u (i32.sub (local.get $out) (local.get $table)) (select (i32.const 1) (i32.const 2) (local.get $forRows)))
      (i32.ne (local.get $doubled) (i32.const 0))))

  ;; Returns how many rows it has found, or -1.
  (func (export "indexRows") (param $at i32) (param $end i32) (param $byte i32) (param $table i32) (result i32)
    (i32.shr_s
      (call $scanCsv (local.get $at) (local.get $end) (local.get $byte) (local.get $table) (local.get $end) (i32.const 1))
      (i32.const 1)))

  (func (export "splitRow")
    (param $at i32) (param $end i32) (param $byte i32) (param $table i32) (param $wanted i32) (result i32)
    (call $scanCsv (local.get $at) (local.get $end) (local.get $byte) (local.get $table) (local.get $wanted) (i32.const 0))))
