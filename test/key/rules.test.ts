import { describe, expect, it } from 'vitest';
import { addRules, applyRules, followItems, translateChange } from '../../src/key/rules.js';
import { parseQuestionRules } from '../../src/key/typed-rules.js';

const entry = (number, answer, item?) => ({ number, accepted: [{ answer }], item });
const typed = ['A', 'B'].map((version) => ({ version, entries: [entry(1, 'A'), entry(2, 'B')] }));
const shuffled = [
  {
    version: 'A',
    entries: [entry(1, 'A', { number: 2, labels: { A: 'C', B: 'A', C: 'B' } }), entry(2, 'B', { number: 1 })],
  },
  {
    version: 'B',
    entries: [entry(1, 'B', { number: 1 }), entry(2, 'B', { number: 2, labels: { A: 'B', B: 'C', C: 'A' } })],
  },
];
const shown = (drafts, rules) =>
  applyRules(drafts, rules).map(({ questions }) =>
    questions
      .map(({ accepted, role, points }) =>
        role === 'scored' ? accepted.map((a) => a.answer).join('|') + points : role,
      )
      .join(' '),
  );

describe('a rule that names a version', () => {
  it('changes that version alone', () => {
    const rules = parseQuestionRules({ drop: ['a:1'], accept: ['B:2=C'], weight: ['1-2=2', 'B:1=5'] });
    expect(shown(typed, rules)).toEqual(['dropped B2', 'A5 B|C2']);
  });

  it('holds through a list until another version is named', () => {
    expect(parseQuestionRules({ free: ['1,A:3,5-6,B:7'] })).toEqual({
      free: [1],
      versions: { A: { free: [3, 5, 6] }, B: { free: [7] } },
    });
  });

  it('gives way to a later rule for all versions, and overrules an earlier one', () => {
    const [one, all] = [{ drop: ['A:1'] }, { free: ['1'] }].map(parseQuestionRules);
    expect(shown(typed, addRules(one, all))).toEqual(['free B1', 'free B1']);
    expect(shown(typed, addRules(all, one))).toEqual(['dropped B1', 'free B1']);
  });

  it.each([
    [{ drop: ['C:1'] }, /version C, which has no key. The versions are A, B/],
    [{ drop: ['A:9'] }, /question A:9/],
    [{ drop: ['A:1'], free: ['A:1'] }, /A:1 is named by two/],
    [{ drop: ['A:'] }, /^--drop: "A:" is not a question/],
  ])('refuses %j', (rules, message) => {
    expect(() => applyRules(typed, parseQuestionRules(rules))).toThrow(message);
  });
});

describe('a rule about an item', () => {
  it("is in the source's numbers and labels", () => {
    const rules = parseQuestionRules({ drop: ['1'], accept: ['2=A'] });
    expect(shown(shuffled, rules)).toEqual(['A|B1 dropped', 'dropped B|C1']);
  });

  it('follows the item from the version that it names', () => {
    const rules = parseQuestionRules({ drop: ['A:2'], accept: ['A:1=B'] });
    expect(shown(shuffled, rules)).toEqual(['A|B1 dropped', 'dropped B|C1']);
    expect(followItems(rules, shuffled)).toMatchObject({ drop: [1], accept: { 2: ['A'] } });
  });

  it("carries a person's change to the other versions", () => {
    const [a, b] = applyRules(shuffled, {});
    expect(translateChange({ accepted: ['A', 'BC'] }, a.questions[0], b.questions[1])).toEqual({
      accepted: ['B', 'AC'],
    });
  });
});

it('keeps a written question in the score, and a range on a further number', () => {
  const entries = [
    { number: 1, kind: 'written', points: 5, accepted: [] },
    { number: 2, kind: 'number', accepted: [{ answer: '2' }] },
  ];
  const rules = { penalty: 1, ...parseQuestionRules({ accept: ['2=3..4'] }) };
  const [written, number] = applyRules([{ version: null, entries }], rules)[0].questions;
  expect(written).toMatchObject({ role: 'scored', points: 5, wrong: 0 });
  expect(number.accepted[1]).toEqual({ answer: '3.5', points: 1, range: { min: 3, max: 4 } });
});
