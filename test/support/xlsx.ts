import { buffer } from 'node:stream/consumers';
import { streamXlsx } from '../../src/io/write-table.js';

/** The bytes of a workbook with a worksheet for each of these names and rows. */
export const formatXlsx = (tables) => buffer(streamXlsx(tables));
