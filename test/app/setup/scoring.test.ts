import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatQuestions, questionsIn } from '../../../src/key/question-lists.js';
import { scoringForm, scoringUpdate } from '../../../src/app/setup/scoring.js';
import { emptyManifest } from '../../../src/exam/store/manifest.js';
import { applyRules } from '../../../src/key/rules.js';
import { questionName, withTopics } from '../../../src/key/topics.js';
import { draftOf } from '../../exam/fixtures.js';

const keys = ['A', 'B'].map((version) => draftOf([...'ABCD'], version));
const settingsOf = (more = {}) => ({ ...emptyManifest('Quiz').settings, keys, ...more });

/** The settings once the form is saved with these changes. */
function saved(changes, settings = settingsOf()) {
  return { ...settings, ...scoringUpdate({ ...scoringForm(settings), ...changes }, settings).settings };
}

/** For each version, that member of each question. */
const inForce = ({ keys, topics, rules }, member) =>
  applyRules(withTopics(keys, topics), rules).map(({ questions }) =>
    questions.map((one) => `${one[member] ?? ''}`),
  );

describe('the scoring form', () => {
  it('sets points, a penalty, partial credit and grades', () => {
    const bands = [
      { grade: 'Fail', from: '0' },
      { grade: 'Pass', from: '49,5%' },
      { grade: '', from: '' },
    ];
    const settings = saved({ points: '2', penalty: '-0,5', partial: true, minScore: '0', bands });
    expect(settings.rules).toEqual({ points: 2, penalty: 0.5, partial: true });
    expect(settings.minScore).toBe(0);
    expect(settings.bands).toEqual([
      { grade: 'Pass', from: 49.5 },
      { grade: 'Fail', from: 0 },
    ]);
  });

  it('sets points and topics for every version or for one, and shows them as they were given', () => {
    const weights = [{ questions: '1, A:2, B:4', points: '3' }];
    const topics = [{ topic: 'Cells', questions: '1, A:2-3, B:4' }];
    const settings = saved({ weights, topics });
    expect(inForce(settings, 'points').map(String)).toEqual(['3,3,1,1', '3,1,1,3']);
    expect(inForce(settings, 'topics').map(String)).toEqual(['Cells,Cells,Cells,', 'Cells,,,Cells']);
    expect(scoringForm(settings)).toMatchObject({ weights, topics });
    expect(saved({ weights: [], topics: [] }, settings)).toEqual(saved({}));
  });

  it('keeps the topics and rules that differ between versions when something else is saved', () => {
    const withOwn = keys.map((key, at) => ({
      ...key,
      entries: key.entries.map((entry, place) => (place === at ? { ...entry, topics: ['Cells'] } : entry)),
    }));
    const settings = saved(
      { points: '2' },
      settingsOf({ keys: withOwn, rules: { versions: { B: { drop: [3] } } } }),
    );
    expect(inForce(settings, 'topics').map(String)).toEqual(['Cells,,,', ',Cells,,']);
    expect(settings.rules).toEqual({ points: 2, versions: { B: { drop: [3] } } });
  });

  it("follows a version's question to its item in shuffled versions", () => {
    const shuffled = keys.map((key, isB) => ({
      ...key,
      entries: key.entries.map((entry) => ({
        ...entry,
        item: { number: isB ? 5 - entry.number : entry.number },
      })),
    }));
    const settings = saved(
      { topics: [{ topic: 'Cells', questions: 'B:1' }] },
      settingsOf({ keys: shuffled }),
    );
    expect(inForce(settings, 'topics').map(String)).toEqual([',,,Cells', 'Cells,,,']);
  });

  it.each([
    [
      { weights: [{ questions: '9', points: '2' }] },
      /^Questions with other points: The key has no question 9/,
    ],
    [{ topics: [{ topic: 'Cells', questions: 'C:1' }] }, /^Topics: There is no key for version C/],
    [{ topics: [{ topic: 'Cells', questions: 'B:7' }] }, /^Topics: Version B has no question 7/],
    [{ bands: [{ grade: 'A', from: '90' }] }, /^Grades: No grade starts at 0%/],
    [{ points: 'two' }, /^Points for a right answer: /],
  ])('refuses %j, and names the field', (changes, message) => {
    expect(() => saved(changes)).toThrow(message);
  });
});

it('a list of questions reads back as it is written', () => {
  const question = fc.record({
    version: fc.constantFrom(null, 'A', 'B'),
    number: fc.integer({ min: 1, max: 12 }),
  });
  const names = (questions) => new Set(questions.map(questionName));
  fc.assert(
    fc.property(fc.array(question, { minLength: 1 }), (questions) => {
      expect(names(questionsIn(formatQuestions(questions)))).toEqual(names(questions));
    }),
  );
});
