/** Rebuilds the reader of one handwritten character in a cell. */
import '../../src/io/node-platform.js';
import { Random } from '../../src/base/random.js';
import { CHARACTERS } from '../../src/handwriting/cells/read-characters.js';
import { cellSamples } from './cell-samples.js';
import { design } from './fit-network.js';
import { buildNetwork } from './save-model.js';
import { loadWriters, SWISS_CREDIT } from './scanned-digits.js';
import { UNIPEN_CREDIT } from './unipen.js';

const random = new Random(1, 3);
buildNetwork(
  {
    name: 'characters',
    credit: { ...UNIPEN_CREDIT, more: SWISS_CREDIT },
    training: await cellSamples(await loadWriters('training'), 270_000, random),
    tuning: await cellSamples(await loadWriters('tuning'), 8000, random),
    shapes: design([24, 48, 64, 128], CHARACTERS),
    classes: CHARACTERS,
    epochs: 6,
  },
  random,
);
