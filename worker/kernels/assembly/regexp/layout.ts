export const MAX_UNITS: i32 = 96 << 10;
export const FIRST_FILLER: i32 = 248;
/** Kernels read and write this far past a text. */
export const SLACK: i32 = 128;

/** What `pick` and `cross` have to tell, one i32 each. */
export const CURSOR: i32 = 0;
export const LAST_END: i32 = 4;
export const OPEN_STATE: i32 = 8;
export const UNITS_READ: i32 = 12;
export const WASTE: i32 = 16;
/** An i32 for each lane of `markMatches`, twice. */
export const LANES: i32 = 64;
/** For each probe: the three vectors of its test, its offset, and whether it is a range. */
export const PROBES: i32 = 128;
export const PROBE_BYTES: i32 = 64;
/** By code: whether it can stand between a match's start and its mark. */
export const LEAD: i32 = PROBES + 8 * PROBE_BYTES;
/** A bit for each position. */
export const MARKS: i32 = LEAD + 256;
export const MARK_BYTES: i32 = MAX_UNITS / 8 + SLACK;
/** The offsets in MARKS of the words in which a place has passed every probe so far, as u16. */
export const LIVE_WORDS: i32 = MARKS + MARK_BYTES;
/** The matches found, as three i32 each. */
export const FOUND: i32 = LIVE_WORDS + MARK_BYTES / 4;
export const MAX_FOUND: i32 = 2048;
/** A code for each code unit. On either side stands the neighbouring text's nearest. */
export const TEXT: i32 = FOUND + 12 * MAX_FOUND + SLACK;
/** A later text, into which a match runs on. */
export const LATER_TEXT: i32 = TEXT + MAX_UNITS + SLACK;
export const UTF8: i32 = LATER_TEXT + MAX_UNITS + SLACK;
/** By the code point of a character of three bytes: its code inverted, or 0 if that is not known yet. */
export const CODES: i32 = UTF8 + 3 * MAX_UNITS + SLACK;
/** The same for shorter ones, by the two bytes that they start. */
export const CODES_BY_BYTES: i32 = CODES + (1 << 16);
/** For each code of both texts, the low byte of the state in which a pass had read it. */
export const PASS_STATES: i32 = CODES_BY_BYTES + (1 << 16) + SLACK;
/** By position, an i32: a state from which no match came. */
export const DEAD_ENDS: i32 = PASS_STATES + UTF8 - TEXT;
/**
 * A transition that depends on a lookaround is the number of a branch. Each has four i32 here: where
 * it leads if the body does not match, where if it does, the lookaround, and 1 if it reads backwards.
 */
export const BRANCHES: i32 = DEAD_ENDS + 4 * MAX_UNITS + SLACK;
export const MAX_BRANCHES: i32 = 4096;
/** A state is the offset here of its transitions, an i32 for each code. Lookarounds lie among the rows. */
export const ROWS: i32 = BRANCHES + 16 * MAX_BRANCHES;
/** More than 1,024, or the same code of every state would compete for the same cache lines. */
export const ROW_BYTES: i32 = 1024 + 64;
/** After the transitions: by low nibble, the codes on which the state stays, with the bits of STAY_BITS. */
export const STAYS: i32 = 1024;
/** By high nibble. */
export const STAY_BITS: i32 = 32;
/** Added to a state that has matched, whose row lies that much further on. */
export const MATCHED: i32 = 4;
/** All is 0 up to DEAD, so a transition that is not known, or is a branch, leads here and stays here. */
export const UNKNOWN: i32 = 0;
/** The next two rows are those of the states with no threads. */
export const DEAD: i32 = MAX_BRANCHES + ROW_BYTES;
export const OPENING: i32 = DEAD + 2 * ROW_BYTES;

/** A lookaround has a record for each of the two texts. It starts with its anchored automaton's opening state. */
export const RECORD_BYTES: i32 = 16 + MARK_BYTES;
/** 1 for a lookahead and -1 for a lookbehind. */
export const RECORD_STEP: i32 = 4;
/** How many codes its tries have read, or -1 once a pass has set its marks. */
export const RECORD_READ: i32 = 8;
export const RECORD_MARKS: i32 = 16;
