/** A course exported with all its pictures is some tens of megabytes, in some hundreds of files. */
export const MOST_FILE_MEGABYTES = 100;
/** Of all that is unpacked from an archive or read from a folder. */
export const MOST_TOTAL_MEGABYTES = 200;
export const MOST_FILES = 10_000;
