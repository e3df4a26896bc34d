import { createRequire } from 'node:module';
import type Sharp from 'sharp';

/** sharp's CommonJS build loads in about half the time of its ES module, and every command pays that time. */
export const sharp = createRequire(import.meta.url)('sharp') as typeof Sharp;
