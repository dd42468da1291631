// Where the engine changes from one path to another. Each was set with `npm run bench`.

/** Arrays up to this long are sorted by hints. */
export const SMALL = 48;
/** Ranges of numbers up to this long are sorted by counting ranks. */
export const RANK_LIMIT = 24;
/** Ranges up to this long are not worth a pass over their strings. */
export const FEW = 4;
/** How many keys are looked at before betting on a run, or on repeats. */
export const PROBE = 32;
/** How many keys of a run are read ahead at most. */
export const BLOCK = 128;
/** Allocating typed arrays would dominate a small sort, so one workspace of between these sizes is kept. */
export const MIN_SIZE = 256;
export const KEPT_SIZE = 16_384;
/** The part of the input that a run must cover for the rest to be merged into it. */
export const MIN_RUN_SHARE = 0.875;
/** Insertion gives up once it has moved its items further than this, on average. */
export const MAX_AVERAGE_MOVE = 16;
export const MAX_DIGIT_BITS = 11;
/** Strings that each peel off only a few others would need one round apiece. */
export const MAX_STRING_ROUNDS = 24;
/** From this length on, comparing slices beats reading units. */
export const LONG_PREFIX = 12;
export const MAX_DISTINCT_REPEATS = 1024;
export const MAX_REPEAT_LENGTH = 64;
/** Array keys up to this long sort column by column. */
export const MAX_COLUMNS = 8;
