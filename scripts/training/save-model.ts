import { writeFileSync } from 'node:fs';
import { roundTo } from '../../src/base/numbers.js';
import { packagePath } from '../../src/io/package-files.js';
import { calibrated, fitNetwork, packNetwork } from './fit-network.js';

export function saveModel(name, model) {
  const rounding = (key, value) => (typeof value === 'number' && key !== 'scale' ? roundTo(value, 2) : value);
  writeFileSync(
    packagePath('models', 'handwriting', `${name}.json`),
    `${JSON.stringify({ format: 1, ...model }, rounding)}\n`,
  );
  console.log(`Wrote models/handwriting/${name}.json`);
}

/** Trains a network on the `training` examples, calibrates it on the `tuning` ones, and writes its file. */
export function buildNetwork({ name, credit, training, tuning, ...plan }, random) {
  const seconds = () => `${Math.round(process.cpuUsage().user / 1e6)} s`;
  console.log(`Training ${name} on ${training.length} examples (${seconds()})`);
  const onEpoch = (epoch, loss) => console.log(`  epoch ${epoch}: loss ${loss.toFixed(3)} (${seconds()})`);
  const { network, temperature, loss } = calibrated(
    fitNetwork(training, { ...plan, onEpoch }, random),
    tuning,
  );
  console.log(`  other writers: loss ${loss.toFixed(3)} at a temperature of ${temperature.toFixed(2)}`);
  saveModel(name, { credit, ...packNetwork(network) });
}
