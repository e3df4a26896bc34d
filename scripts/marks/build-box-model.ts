/** Rebuilds `models/marks/boxes.json` from generated sheets alone. */
import '../../src/io/node-platform.js';
import { writeFileSync } from 'node:fs';
import { Random } from '../../src/base/random.js';
import { packagePath } from '../../src/io/package-files.js';
import { packNetwork } from '../training/fit-network.js';
import { boxSamples } from './box-samples.js';
import { calibratedOn, fitBoxModel } from './fit-box-model.js';

const [TRAINING_SCRAPS, TUNING_SCRAPS, EPOCHS] = [1600, 100, 9];

const { samples } = await boxSamples(TRAINING_SCRAPS, 1);
console.log(`Training the box model on ${samples.length} boxes`);
const onEpoch = (epoch: number, loss: number) => console.log(`  epoch ${epoch}: loss ${loss.toFixed(4)}`);
const trained = fitBoxModel(samples, EPOCHS, new Random(1), onEpoch);
const { network, temperature, loss } = calibratedOn(trained, (await boxSamples(TUNING_SCRAPS, 2)).samples);
console.log(`  other sheets: loss ${loss.toFixed(4)} at a temperature of ${temperature.toFixed(1)}`);
writeFileSync(
  packagePath('models', 'marks', 'boxes.json'),
  `${JSON.stringify({ format: 1, ...packNetwork(network) })}\n`,
);
console.log('Wrote models/marks/boxes.json');
