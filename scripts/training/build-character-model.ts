/** Rebuilds the reader of one handwritten character in a cell. */
import '../../src/io/node-platform.js';
import { Random } from '../../src/base/random.js';
import { CHARACTERS } from '../../src/handwriting/cells/read-characters.js';
import { cellSamples } from './cell-samples.js';
import { design } from './fit-network.js';
import { buildNetwork } from './save-model.js';
import { loadWriters, SWISS_CREDIT } from './scanned-digits.js';
import { UNIPEN_CREDIT } from './unipen.js';

const SEED = 1;
buildNetwork(
  {
    name: 'characters',
    credit: { ...UNIPEN_CREDIT, more: SWISS_CREDIT },
    training: await cellSamples(await loadWriters('training'), 260_000, new Random(SEED, 3)),
    tuning: await cellSamples(await loadWriters('tuning'), 8000, new Random(SEED, 4)),
    shapes: design([24, 48, 64, 128], CHARACTERS),
    classes: CHARACTERS,
    epochs: 7,
  },
  new Random(SEED, 5),
);
