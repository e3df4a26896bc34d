/** Measures learning on the real forms of the public data: `npm run layouts:world -- [NAME...]`. */
import '../../src/io/node-platform.js';
import { existsSync, readdirSync } from 'node:fs';
import { publicData } from '../public-data.js';
import { truthOf } from './world-labels.js';
import { judgeForm } from './world.js';

const all = readdirSync(publicData('world')).filter(
  (name) => existsSync(publicData('world', name, 'truth.json')) && truthOf(name).learn,
);
const tally: Record<string, number> = {};
for (const name of process.argv.length > 2 ? process.argv.slice(2) : all) {
  const { outcome, fault, unsure } = await judgeForm(name);
  const result = unsure.length > 0 ? `${outcome}, unsure` : outcome;
  tally[result] = (tally[result] ?? 0) + 1;
  console.log(name.padEnd(27), result.padEnd(16), fault, ...unsure);
}
console.table(tally);
