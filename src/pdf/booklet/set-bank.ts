/** Sets every question, choice and passage of a bank once, and finds what cannot be printed. */
import { InputError } from '../../base/errors.js';
import { range } from '../../base/numbers.js';
import { counted } from '../../exam/phrases.js';
import { type Bank, choiceLabel, type Passage, type Question, questionsOf } from '../../questions/bank.js';
import { type Problem, problemOf, Unprintable } from '../../questions/problems.js';
import { type RichText, textParagraph } from '../../questions/text/rich-text.js';
import { keyEntry, penaltyOf } from '../../questions/version-key.js';
import type { Paper } from '../document.js';
import { shapesForKey } from '../sheet/shape-from-key.js';
import { textArea } from './page-frame.js';
import { labelled, labelRoom, narrowed, pushedIn, setText } from './set/blocks.js';
import type { Setting } from './set/setting.js';
import { stacked, type Strip } from './set/strip.js';
import { Typesetter } from './set/typesetter.js';

const [CHOICES_GAP_PT, CHOICE_GAP_PT] = [5, 2];

/** A question with its number and its choices in the given order. */
export type SetQuestion = (number: number, order: number[]) => Strip[];

export interface SetBank {
  /** Without what cannot be printed, which is added to its problems. */
  bank: Bank;
  questions: Map<Question, SetQuestion>;
  passages: Map<Passage, Strip[]>;
  /** For the booklet's own words. */
  setting: Setting;
}

/** What the student must know that the bank's text may not say. */
function noteOn(question: Question, showPoints: boolean): string {
  const { answer, points = 1 } = question;
  const penalty = penaltyOf(question);
  const notes = [
    answer.kind === 'choice' && answer.multiple && 'Mark all that apply.',
    answer.kind === 'number' && `Give a number${answer.unit ? `, in ${answer.unit}` : ''}.`,
    answer.kind === 'written' && 'Write your answer in its space on the answer sheet.',
    (showPoints || penalty) &&
      `(${counted(points, 'point')}${penalty ? `, −${-penalty} if wrong` : ''})`.replaceAll(' ', '\u00a0'),
  ].filter(Boolean);
  return notes.join(' ');
}

/** The note runs on after the question's last words, where it ends in words. */
function withNote(stem: RichText, note: string): RichText {
  if (note === '') return stem;
  const last = stem[stem.length - 1];
  const end = last.kind === 'paragraph' && !last.align ? last.inlines.at(-1) : undefined;
  const runsOn = (end?.kind === 'text' && !end.style.code) || (end?.kind === 'formula' && !end.display);
  if (last.kind !== 'paragraph' || !runsOn) return [...stem, ...textParagraph(note, { italic: true })];
  return stem.with(-1, {
    ...last,
    inlines: [...last.inlines, { kind: 'text', text: ` ${note}`, style: { italic: true } }],
  });
}

function checkAnswerFits(question: Question): void {
  if (question.answer.kind !== 'number') return;
  try {
    shapesForKey({ version: null, entries: [keyEntry({ question, order: [] }, 1)] });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new Unprintable(
      'Its answer has more digits than an answer sheet holds. Ask for it in another unit, or give it a tolerance.',
    );
  }
}

class BankSetter {
  private readonly area;
  private readonly numberRoom;
  private readonly showPoints;

  constructor(
    private readonly typesetter: Typesetter,
    questions: Question[],
    paper: Paper,
  ) {
    this.area = textArea(paper);
    this.numberRoom = labelRoom([`${Math.max(10, questions.length)}.`], typesetter, true);
    this.showPoints = new Set(questions.map(({ points = 1 }) => points)).size > 1;
  }

  async passage({ text }: Passage): Promise<Strip[]> {
    return this.fitting(text, await this.typesetter.settingFor([text], this.area.width));
  }

  async question(question: Question): Promise<SetQuestion> {
    checkAnswerFits(question);
    const { stem, answer } = question;
    const texts = answer.kind === 'choice' ? answer.choices.map((choice) => choice.text) : [];
    const setting = await this.typesetter.settingFor([stem, ...texts], this.area.width - this.numberRoom);
    const letterRoom = labelRoom(
      range(texts.length).map((place) => `${choiceLabel(place)}.`),
      setting,
    );
    const inner = narrowed(setting, letterRoom);
    const head = this.fitting(withNote(stem, noteOn(question, this.showPoints)), setting);
    const choices = texts.map((text) => this.fitting(text, inner));
    // Choices of several lines need more room between them to be told apart.
    const spacing = choices.some((strips) => strips.length > 1) ? CHOICES_GAP_PT : CHOICE_GAP_PT;
    return (number, order) => {
      const lettered = order.map((index, place) => labelled(choices[index], `${choiceLabel(place)}.`, inner));
      const list = pushedIn(stacked(lettered, spacing), letterRoom, setting);
      return pushedIn(
        stacked([labelled(head, `${number}.`, setting, true), list], CHOICES_GAP_PT),
        this.numberRoom,
        setting,
      );
    };
  }

  private fitting(text: RichText, setting: Setting): Strip[] {
    const strips = setText(text, setting);
    if (strips.some((strip) => strip.height > this.area.height))
      throw new Unprintable('It has a table row that is taller than a page.');
    return strips;
  }
}

export async function setBank(bank: Bank, paper: Paper, font?: string): Promise<SetBank> {
  const typesetter = await Typesetter.create(font);
  const setter = new BankSetter(typesetter, questionsOf(bank), paper);
  const [questions, passages] = [new Map<Question, SetQuestion>(), new Map<Passage, Strip[]>()];
  const problems: Problem[] = [...bank.problems];
  const printable = async <T extends Question | Passage, S>(
    all: T[],
    set: (one: T) => Promise<S>,
    into: Map<T, S>,
  ) => {
    for (const one of all) {
      await set(one).then(
        (result) => into.set(one, result),
        (error) => problems.push(problemOf(error, one.place, 'number' in one ? one.number : undefined)),
      );
    }
    return all.filter((one) => into.has(one));
  };
  const introduction = await printable(bank.introduction, (one) => setter.passage(one), passages);
  const groups = [];
  for (const group of bank.groups) {
    const shared = await printable(group.passages, (one) => setter.passage(one), passages);
    const kept = await printable(group.questions, (one) => setter.question(one), questions);
    if (kept.length > 0) groups.push({ ...group, passages: shared, questions: kept });
  }
  const setting = await typesetter.settingFor([[]], textArea(paper).width);
  return { bank: { ...bank, introduction, groups, problems }, questions, passages, setting };
}
