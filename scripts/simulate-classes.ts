/** Prints what the audit makes of each kind of slip. Usage: npm run audit:simulate -- [CLASSES] [SEED] */
import '../src/io/node-platform.js';
import { groupBy } from '../src/base/collections.js';
import { simulate } from './audit/simulate.js';

const [classes = 200, seed = 1] = process.argv.slice(2).map(Number);
const { clean, slipped } = simulate(classes, seed);

const held = clean.filter(({ isHeld }) => isHeld).length;
console.log(
  `With no slip, ${held} of ${clean.length} sheets are held (${((100 * held) / clean.length).toFixed(2)}%).`,
);

console.log(`\n${'Slip'.padEnd(52)}Sheets   Held  Wrong and ok`);
for (const [slip, own] of [...groupBy(slipped, ({ slip }) => slip)].sort(([a], [b]) => a.localeCompare(b))) {
  const missed = own.filter(({ isWrong, isHeld }) => isWrong && !isHeld);
  const counts = [own, own.filter(({ isHeld }) => isHeld), missed].map(({ length }) =>
    String(length).padStart(6),
  );
  const worst = missed
    .sort(({ percents: a }, { percents: b }) => b[1] - b[0] - (a[1] - a[0]))
    .slice(0, 4)
    .map(
      ({ percents, classSize }) => `${percents.map(Math.round).join('% for ')}% in a class of ${classSize}`,
    );
  console.log(`${slip.padEnd(52)}${counts.join(' ')}  ${worst.join('; ')}`);
}
