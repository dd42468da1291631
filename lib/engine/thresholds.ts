// Where the engine changes from one path to another. Each was set with `npm run bench`.

/** Ranges up to this long are sorted by counting ranks. */
export const RANK_LIMIT = 24;
/** How many keys are looked at before betting on a run, or on repeats. */
export const PROBE = 32;
/** Allocating typed arrays would dominate a small sort, so a workspace of this size is kept between calls. */
export const KEPT_SIZE = 2048;
export const MAX_DIGIT_BITS = 11;
/** Strings that each peel off only a few others would need one round apiece. */
export const MAX_STRING_ROUNDS = 24;
/** From this length on, comparing slices beats reading units. */
export const LONG_PREFIX = 12;
export const MAX_DISTINCT_REPEATS = 1024;
export const MAX_REPEAT_LENGTH = 64;
/** Array keys up to this long sort column by column. */
export const MAX_COLUMNS = 8;
