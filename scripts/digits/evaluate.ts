/** Prints the tables of `docs/digits.md`, from fonts that no model is made from. An argument sets the seed. */
import '../../src/io/node-platform.js';
import { MERGE_RULES, type MergeStrategy } from '../../src/digits/merge-strategies.js';
import { heldOutFonts } from './fonts.js';
import { accuracyOn, DIGITS_PER_STRING, generate } from './measure.js';

const STRINGS_PER_FONT = 12;
const MERGE_CONDITIONS = [
  'upright',
  'amongWords',
  'closeLines',
  'cracked',
  'faded',
  'touching',
  'crackedAndTouching',
];

const fonts = heldOutFonts();
const samplesOf = (condition: string) =>
  generate(condition, fonts, STRINGS_PER_FONT, Number(process.argv[2] ?? 1));
const percent = (share: number) => `${(100 * share).toFixed(1)}%`;

console.log(`${fonts.length} fonts, ${fonts.length * STRINGS_PER_FONT * DIGITS_PER_STRING} digits a figure`);
const accuracy: Record<string, object> = {};
for (const condition of ['upright', 'skewed', 'eachTurned', 'lineTurned']) {
  const rotated = condition.endsWith('Turned');
  accuracy[condition] = { right: percent(accuracyOn(await samplesOf(condition), { rotated })) };
}
console.table(accuracy);

const strategies: Record<string, object> = {};
for (const condition of MERGE_CONDITIONS) {
  const samples = await samplesOf(condition);
  for (const merge of Object.keys(MERGE_RULES) as MergeStrategy[]) {
    strategies[merge] = { ...strategies[merge], [condition]: percent(accuracyOn(samples, { merge })) };
  }
}
console.table(strategies);
