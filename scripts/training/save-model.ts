import { writeFileSync } from 'node:fs';
import { roundTo } from '../../src/base/numbers.js';
import type { Random } from '../../src/base/random.js';
import { packagePath } from '../../src/io/package-files.js';
import { calibrated, type Example, fitNetwork, packNetwork, type TrainingPlan } from './fit-network.js';

export function saveModel(name: string, model: object) {
  const rounding = (key: string, value: unknown) =>
    typeof value === 'number' && key !== 'scale' ? roundTo(value, 2) : value;
  writeFileSync(
    packagePath('models', 'handwriting', `${name}.json`),
    `${JSON.stringify({ format: 1, ...model }, rounding)}\n`,
  );
  console.log(`Wrote models/handwriting/${name}.json`);
}

interface Recipe extends TrainingPlan {
  name: string;
  credit: object;
  training: Example[];
  tuning: Example[];
}

/** Trains a network on the `training` examples, calibrates it on the `tuning` ones, and writes its file. */
export function buildNetwork({ name, credit, training, tuning, ...plan }: Recipe, random: Random) {
  const seconds = () => `${Math.round(process.cpuUsage().user / 1e6)} s`;
  console.log(`Training ${name} on ${training.length} examples (${seconds()})`);
  const onEpoch = (epoch: number, loss: number) =>
    console.log(`  epoch ${epoch}: loss ${loss.toFixed(3)} (${seconds()})`);
  const { network, temperature, loss } = calibrated(
    fitNetwork(training, { ...plan, onEpoch }, random),
    tuning,
  );
  console.log(`  other writers: loss ${loss.toFixed(3)} at a temperature of ${temperature.toFixed(2)}`);
  saveModel(name, { credit, ...packNetwork(network) });
}
