/** Measures the packaged models on whole margins, written by hands that they were not trained on. */
import '../../src/io/node-platform.js';
import { range } from '../../src/base/numbers.js';
import { Random } from '../../src/base/random.js';
import { BLEMISH_KINDS } from '../../src/handwriting/detector.js';
import { LETTERS } from '../../src/handwriting/read-letters.js';
import { BLEMISH_PRESENCE, READ_PROBABILITY, readWriting } from '../../src/handwriting/read-writing.js';
import { scanBlemish } from './samples.js';
import { scanStrokes } from './scan.js';
import { capital, circled, crossedOut, inLine, lowerCase, otherSign, overwritten } from './shapes.js';
import { loadHands } from './unipen.js';

const TRIALS = 400;
const random = new Random(2);
const { heldOut } = loadHands();

const write = (letter) => capital(heldOut, letter, random);
const word = (letters) => inLine(letters.map(write), random);

/** Each takes the five letters in a random order, and gives the letters meant and the ink. */
const CASES = {
  ...Object.fromEntries(
    [1, 2, 3, 5].map((count) => [
      `${count} of A to E`,
      (letters) => [letters.slice(0, count), word(letters.slice(0, count).sort())],
    ]),
  ),
  overwritten: ([letter]) => [[letter], overwritten(write(letter), random)],
  circled: ([letter]) => [[letter], circled(write(letter), random)],
  'lower case': () => {
    const letter = random.pick([...'ABDE']);
    return [[letter], lowerCase(random, letter)];
  },
  'crossed out': ([letter]) => [[], crossedOut(write(letter), random)],
  'crossed out, then another': ([old, letter]) => [
    [letter],
    inLine([crossedOut(write(old), random), write(letter)], random),
  ],
  'other letters and signs': () => [[], otherSign(random)],
};

function outcomeOf({ presence, letters, probability }, meant) {
  if (presence < BLEMISH_PRESENCE) return 'no writing';
  if (probability < READ_PROBABILITY) return 'doubt';
  return letters === meant ? 'read' : 'misread';
}

function percentages(trial) {
  const outcomes = range(TRIALS).map(trial);
  const share = (name) => (100 * outcomes.filter((outcome) => outcome === name).length) / TRIALS;
  return Object.fromEntries(['read', 'doubt', 'misread', 'no writing'].map((name) => [name, share(name)]));
}

/** The boxes marked are those meant and one more, as the form asks. */
function trialOf(make) {
  const letters = random.shuffled([...LETTERS]);
  const [meant, strokes] = make(letters);
  const marked = [
    ...meant,
    ...letters.filter((letter) => !meant.includes(letter)).slice(0, meant.length ? 1 : 2),
  ];
  return outcomeOf(readWriting(scanStrokes(strokes, random), marked.join('')), [...meant].sort().join(''));
}

console.table({
  ...Object.fromEntries(
    Object.entries(CASES).map(([name, make]) => [name, percentages(() => trialOf(make))]),
  ),
  blemishes: percentages(() => outcomeOf(readWriting(scanBlemish(random.pick(BLEMISH_KINDS), random)), '')),
});
