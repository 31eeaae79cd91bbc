// The fixed start of the module's memory. Blocks of text are allocated from HEAP upwards.

/** The most window positions that one call tries, and the longest pattern. */
export const CHUNK: i32 = 1 << 16;
/** A kernel may read this far past its text. What it reads there never changes a result. */
export const OVERREAD: i32 = 128;

/** Results beside the return value, one i32 each: see `verify` and `GAVE_UP`. */
export const MISSES: i32 = 64;
export const MISMATCH: i32 = 68;
export const WORK_LEFT: i32 = 72;
/** How many samples `sieve` had to look around. */
export const PASSED_GRAMS: i32 = 76;
/** Given to `collect`: 1, or the pattern's length if overlapping matches are of no use. */
export const SPACING: i32 = 80;
/** The union of the low three bytes, and of DEPENDS_ON_CASE, over all that the folding kernels have looked up. */
export const FOLDED_BITS: i32 = 84;
/** Two i32 for each interleaved lane. */
export const LANES: i32 = 128;
/** The kernel's own table: probe offsets, shifts or masks. */
export const TABLE: i32 = 1024;
/** A byte for each hash of a run in the pattern. */
export const GRAMS: i32 = TABLE + 1024;
export const GRAM_BITS: i32 = 13;
export const PATTERN: i32 = GRAMS + (1 << GRAM_BITS);
/** For each byte of the pattern: 0x20 if it is a letter that matches in either case, or else 0. */
export const CASE_BITS: i32 = PATTERN + CHUNK + OVERREAD;
/** The offsets found, as i32. */
export const FOUND: i32 = CASE_BITS + CHUNK + OVERREAD;
/** Room for a text that does not live in this memory. */
export const SCRATCH: i32 = FOUND + 4 * CHUNK + OVERREAD;
/** The hashes of the present query's terms. */
export const FILTER: i32 = SCRATCH + 2 * CHUNK + OVERREAD;
export const MAX_FILTER_BITS: i32 = 19;
/** Three i32 for each of TALLIED_CODE_POINTS: see ../tally-table.ts. */
export const TALLY: i32 = FILTER + (1 << MAX_FILTER_BITS);
/** An i32 for each code point below U+10000: see `foldInPlace`. */
export const FOLDS: i32 = TALLY + (12 << 17);
/** A hash table of the addresses of spellings: see `respell`. */
export const SLOTS: i32 = FOLDS + (4 << 16);
export const SLOT_BITS: i32 = 15;
/** Room for all of Korean. A spelling takes 24 bytes or more, so the slots never fill up. */
export const SPELLINGS: i32 = SLOTS + (4 << SLOT_BITS);
export const HEAP: i32 = SPELLINGS + (14 << SLOT_BITS);

/** Returned for a count when verifying has used up WORK_LEFT. */
export const GAVE_UP: i32 = -1;
