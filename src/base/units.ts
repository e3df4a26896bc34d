export const MM_PER_INCH = 25.4;

/** A PDF's point is 1/72 inch. */
export const PT_PER_MM = 72 / MM_PER_INCH;
