const SCAN_NAME = /\.(jpe?g|jfif|png|tiff?|pdf|hei[cf]|avif|webp|gif|bmp|p[bgpn]m|jp2|jxl)$/i;

/** Whether a file is named like an image or a PDF. What it really is, only its content tells. */
export const looksLikeScan = (path: string): boolean => SCAN_NAME.test(path);
