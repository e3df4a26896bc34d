import { expect, test } from 'vitest';
import { parseKeyText } from '../../../src/exam/keys/typed-key.js';

async function read(text) {
  const { drafts } = await parseKeyText(text);
  return drafts.map(({ entries }) => entries.map(({ accepted }) => accepted[0].answer).join(' ')).join('; ');
}

test.each([
  ['in Markdown', '| Q | A | B | C |\n|---|---|---|---|\n| 1 |  | x |  |\n| 2 | x |  | x |\n| 3 |  |  | x |'],
  ['with no numbers', 'A,B,C\n,x,\nx,,x\n,,X'],
  ['on its side', ',1,2,3\nA,,x,\nB,x,,\nC,,x,x'],
  ['with stars', 'Q,A,B,C\n1,,*,\n2,*,,*\n3,,,*'],
  ['with bubbles', 'Q,A,B,C\n1,○,●,○\n2,●,○,●\n3,○,○,●'],
  ['with the letters as marks', 'Q,A,B,C\n1,,B,\n2,A,,C\n3,,,C'],
  ['under a), b), c)', 'Q\ta)\tb)\tc)\n1\t\tx\t\n2\tx\t\tx\n3\t\t\tx'],
  ['in two halves', 'Q,A,B,C,Q,A,B,C\n1,,x,,3,,,x\n2,x,,x,,,,'],
  ['in words, with dots for the empty boxes', 'Q A B C\n1 . x .\n2 x . x\n3 . . x'],
])('a grid of marks is read %s', async (_, text) => {
  expect(await read(text)).toBe('B AC C');
});

test('a grid may have the columns True and False', async () => {
  expect(await read('Q,True,False\n1,,x\n2,x,')).toBe('F T');
});

test.each(['Q,A,B\n1,A,B\n2,A,B', 'version,1,2\nA,A,A\nB,B,B'])(
  'the versions in %j are no grid',
  async (text) => {
    expect(await read(text)).toBe('A A; B B');
  },
);

test.each([
  ['Q,A,B,C\n1,,x,\n2,x,,?', /Line 3: "\?" under C is not a mark/],
  ['   A B C\n1    x\n2  x', /Line 2: Spaces do not show/],
  ['A,B,C\n,x,\n,,\nx,,', /Line 4: An empty row/],
])('the grid %j is refused', async (text, cause) => {
  await expect(read(text)).rejects.toThrow(cause);
});
