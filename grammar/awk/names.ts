// The names that awk keeps for itself, as lists that a regex can take in.

export const POSIX_FUNCTIONS =
  'atan2|close|cos|exp|fflush|gsub|index|int|length|log|match|rand|sin|split|sprintf|sqrt|srand|sub|substr|' +
  'system|tolower|toupper';

/** Older programs know nothing of these, so a parameter may have such a name. */
export const GAWK_FUNCTIONS =
  'and|asort|asorti|bindtextdomain|compl|dcgettext|dcngettext|gensub|isarray|lshift|mkbool|mktime|or|' +
  'patsplit|rshift|strftime|strtonum|systime|typeof|xor';

export const SPECIAL_VARIABLES =
  'ARGC|ARGIND|ARGV|BINMODE|CONVFMT|ENVIRON|ERRNO|FIELDWIDTHS|FILENAME|FNR|FPAT|FS|IGNORECASE|LINT|NF|NR|' +
  'OFMT|OFS|ORS|PREC|PROCINFO|RLENGTH|ROUNDMODE|RS|RSTART|RT|SUBSEP|TEXTDOMAIN';

export const isAmong = (names: string, name: string): boolean => `|${names}|`.includes(`|${name}|`);

export const isBuiltIn = (name: string): boolean =>
  isAmong(POSIX_FUNCTIONS, name) || isAmong(GAWK_FUNCTIONS, name);
