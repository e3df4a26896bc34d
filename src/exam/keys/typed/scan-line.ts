/** Reads one line of numbered answers, from left to right: `1. A  2. BC (2 points)  3-5 DAB`. */
import { InputError } from '../../../base/errors.js';
import { range } from '../../../base/numbers.js';
import { HIGHEST_QUESTION, parseWorth } from '../../../key/notation.js';
import {
  answersOfRange,
  isChoiceAnswer,
  isKeyword,
  isOneLetter,
  isRun,
  lettersOfRun,
  wordsOfRun,
} from './answer-words.js';
import { labelAt } from './question-label.js';
import { LETTER } from './tidy.js';
import { EXAMPLE, quoted, type TypedQuestion } from './typed-question.js';
import { ANSWER, meaningOf, POINTS, ROLES } from './words.js';

export interface Scanned extends Pick<TypedQuestion, 'number' | 'answer'> {
  details: NonNullable<TypedQuestion['details']>;
  /** A number after the answer that nothing explains: its points, or a question with no answer. */
  trailing?: string;
  /** Words after the answer, such as the text of the right choice. */
  remark?: string;
}

const sticky = (source: string) => new RegExp(source, 'iuy');

const WORD = `[${LETTER}]+`;
/** A comma is a decimal one unless another question follows it, as in `1-3,2-4`. */
const NUMBER = String.raw`[+-]?(?:\d+(?:\.\d+|,\d+(?![\d.:)-]))?|\.\d+)(?:e[+-]?\d+)?(?:/\d+(?![\d.:)-]))?`;
const NUMBER_KEY = String.raw`(?:\[${NUMBER}[;,] ?${NUMBER}\]|${NUMBER}(?: ?(?:±|\+/?-) ?${NUMBER}(?: ?%)?| ?(?:\.\.+|to|~) ?${NUMBER})?)`;
const PRICE = `(?: ?= ?${NUMBER})?`;

const BETWEEN = sticky(String.raw`[\s,;|/.)\]{}•·>-]*`);
/** What parts a number from its answer. A minus or a point after a space, and before a digit, is the answer's own. */
const LEAD = sticky(String.raw`(?:[.-](?=\d)|/(?=\p{L}))?(?:[\s):\]=,;|>→…]|[.-](?!\.?\d))*`);
const RANGE_END = sticky(
  String.raw`(?: ?(?:-+|~|\.\.+|to) ?| (?:through|thru|bis|à|al|até|до|đến) )q?(\d{1,5})(?!\d)[题題]?[\s.):\]=,]*`,
);
const RANGE_LETTERS = sticky(String.raw`(?:[${LETTER}\s,;.|/+&-]|[([](?!\d)|[)\]])+`);
const RANGE_DIGITS = sticky(String.raw`(?:[\s,;]*\d+(?!\d|[.:)]| ?[~-]))+`);
const ANSWER_LABEL = sticky(`(${WORD}(?: ${WORD})?)[.:] ?`);
const NUMBERS = sticky(String.raw`\(?(${NUMBER_KEY}${PRICE}(?: ?[|+&] ?${NUMBER_KEY}${PRICE})*)\)?`);
const TWO_WORDS = sticky(`${WORD} ${WORD}`);
const FIRST_WORD = sticky(String.raw`[([]?(${WORD})${PRICE}`);
const NEXT_WORD = sticky(String.raw`[)\]]?[\s,;|/+&]+\(?(${WORD})${PRICE}`);
const NEXT_IN_SENTENCE = sticky(` (${WORD})`);
const NUMBERED_CHOICE = sticky(String.raw`\(?\d+[\s.):,=-]*\(?(${WORD})(?![+-]?\d+e)`);
const WORTH = sticky(String.raw`[\s,;:)-]*[([]?(${NUMBER}) ?(${WORD})\.?[)\]]?`);
const BRACKETED_WORTH = sticky(String.raw`\)?\s*[([](${NUMBER})[)\]](?=[\s,;]*$|[\s,;]+\d+[.):\s]+\S)`);
const TRAILING = sticky(String.raw`[\s,;]+(${NUMBER})(?=[\s,;]*$|\s+(?:\d+\s+)?${WORD})`);
const ROLE = sticky(String.raw`[\s,;:)-]*[([]?(${WORD}(?: credit)?)[)\]]?`);
const BRACKETED_REMARK = sticky(
  String.raw`\)?\s*[([](?!\d+[)\]]|\d+ ?[~-] ?\d+[)\]]\s*\p{L})([^()[\]]*)[)\]]`,
);

export class LineScanner {
  private at = 0;

  /** `isLabel` knows the labels of the form's boxes, where the form is known. */
  constructor(
    private readonly text: string,
    private readonly isLabel: (word: string) => boolean,
  ) {}

  /** Null if the line does not start with a question number. */
  scan(): Scanned[] | null {
    const questions: Scanned[] = [];
    while (this.take(BETWEEN) && this.at < this.text.length) {
      const label = labelAt(this.text, this.at);
      if (!label) return questions.length > 0 ? this.withRemark(questions) : null;
      this.at = label.end;
      const found = this.rangeFrom(label.number) ?? [
        { number: label.number, answer: this.answerTo(label.number) },
      ];
      const extras = this.extras(/^\.\d/.test(this.text.slice(label.end, label.end + 2)));
      for (const question of found) questions.push({ ...question, ...extras });
      if (questions.length > HIGHEST_QUESTION) break;
    }
    return questions;
  }

  /** Moves past the pattern if it stands here and `accept` agrees with its groups. */
  private take(pattern: RegExp, accept: (groups: string[]) => boolean = () => true): string[] | null {
    const match = this.peek(pattern);
    if (!match || !accept(match)) return null;
    this.at += match[0].length;
    return match;
  }

  private peek(pattern: RegExp, at = this.at): string[] | null {
    pattern.lastIndex = at;
    return pattern.exec(this.text);
  }

  /** Whether a number here is followed by a choice, and so starts the next question. */
  private startsQuestion(at: number): boolean {
    const word = this.peek(NUMBERED_CHOICE, at)?.[1];
    if (word === undefined || /^x$/i.test(word) || this.peek(/\d+e[+-]?\d+(?![a-z.)])/iy, at)) return false;
    return isChoiceAnswer(word) && !meaningOf(word, ROLES) && !/^p$/i.test(word);
  }

  /** `1-5 ABCDE`. Null for `1-5` alone, which is the answer 5 to question 1. */
  private rangeFrom(first: number): Pick<Scanned, 'number' | 'answer'>[] | null {
    const start = this.at;
    const last = Number(this.take(RANGE_END)?.[1]);
    const numbers = last > first && last <= HIGHEST_QUESTION ? range(last - first + 1) : [];
    const isMarked = /[:=]/.test(this.text.slice(start, this.at));
    const fills = ([digits]: string[]) =>
      isMarked ||
      [wordsOfRun(digits), wordsOfRun(digits).flatMap(lettersOfRun)].some(
        ({ length }) => length === numbers.length,
      );
    const run = numbers.length > 0 && (this.take(RANGE_DIGITS, fills)?.[0] ?? this.rangeLetters());
    if (!run) {
      this.at = start;
      return null;
    }
    const answers = answersOfRange(run.trim(), [first, ...numbers.slice(1).map((place) => first + place)]);
    return answers.map((answer, place) => ({ number: first + place, answer }));
  }

  private rangeLetters(): string | null {
    const run = this.peek(RANGE_LETTERS)?.[0] ?? '';
    // The last word may be the Q of the next label.
    const lastWord = run.trimEnd().search(/(?<=[\s,;])[^\s,;]{1,20}$/);
    const own = lastWord > 0 && labelAt(this.text, this.at + lastWord) ? run.slice(0, lastWord) : run;
    const words = own.match(new RegExp(WORD, 'gu')) ?? [];
    if (words.length === 0 || labelAt(this.text, this.at)) return null;
    if (!isKeyword(own) && !words.every((word) => isRun(word) || isChoiceAnswer(word)))
      throw new InputError(`${quoted(own)} is not a run of answers.`, 'Write it like "1-5 ABCDE".');
    this.at += own.length;
    return own.replace(/[\s,;.|/]+$/, '');
  }

  private answerTo(number: number): string {
    const lead = this.take(LEAD)?.[0] ?? '';
    this.take(ANSWER_LABEL, ([, words]) => ANSWER.has(words));
    const next = labelAt(this.text, this.at);
    if (next) {
      const isMarked = next.number === number + 1 && this.peek(/[.):](?!\d)\s*\S/y, next.end) !== null;
      const hasWord = /\p{L}/u.test(this.text[this.at]);
      const isBracketed = this.text[this.at] === '(';
      if (lead.includes('\t\t')) this.at--;
      if (lead.includes('\t\t') || hasWord || (isMarked && !isBracketed) || this.startsQuestion(this.at))
        return '';
    }
    return (
      this.take(NUMBERS)?.[1] ?? this.take(TWO_WORDS, ([words]) => isKeyword(words))?.[0] ?? this.choices()
    );
  }

  private choices(): string {
    const start = this.at;
    const word = this.take(FIRST_WORD)?.[1];
    if (word === undefined) {
      if (this.take(/\?*(?=$|[\s,;])/y)) return '';
      throw new InputError(`${quoted(this.text.slice(start))} is not an answer.`, EXAMPLE);
    }
    if (isKeyword(word) && !isOneLetter(word)) return word;
    if (!isOneLetter(word) && !isRun(word) && !this.isLabel(word) && !/^(?:[A-Za-h]{2,3}|الف)$/.test(word))
      throw new InputError(`${quoted(word)} is not a set of choices.`, EXAMPLE);
    const goesOn = ([all, next]: string[]) =>
      (isOneLetter(next) ||
        this.isLabel(next) ||
        (isRun(next) && (isChoiceAnswer(next) || next === next.toUpperCase()))) &&
      !labelAt(this.text, this.at + all.lastIndexOf(next))?.number &&
      !this.startsSentence(this.at + all.length);
    while (this.take(NEXT_WORD, goesOn));
    return this.text.slice(start, this.at);
  }

  /** Whether a word follows that makes the letter before it part of a remark, as in `B A cell wall`. */
  private startsSentence(at: number): boolean {
    const word = this.peek(NEXT_IN_SENTENCE, at)?.[1];
    return word !== undefined && !isChoiceAnswer(word) && !this.isLabel(word) && !labelAt(this.text, at + 1);
  }

  /** The points, the role and the remarks that follow an answer. After a pair such as `9.2`, `10.4` is the next. */
  private extras(pointParts: boolean): Omit<Scanned, 'number' | 'answer'> {
    const extras: Omit<Scanned, 'number' | 'answer'> = { details: {} };
    const isTrailing = ([all, number]: string[]) =>
      !(pointParts && number.includes('.')) && !this.startsQuestion(this.at + all.length - number.length);
    for (let start = -1; start < this.at;) {
      start = this.at;
      if (extras.details.points === undefined && extras.trailing === undefined) {
        const worth =
          this.take(WORTH, ([, , unit]) => POINTS.has(unit) && unit !== 'P') ?? this.take(BRACKETED_WORTH);
        if (worth) extras.details.points = parseWorth(worth[1]);
        else extras.trailing = this.take(TRAILING, isTrailing)?.[1];
      }
      const role = this.take(ROLE, ([, word]) => meaningOf(word, ROLES) !== undefined)?.[1];
      if (role) extras.details.role = meaningOf(role, ROLES);
      const remark = this.take(BRACKETED_REMARK)?.[1];
      if (remark) extras.remark = [extras.remark ?? [], remark].flat().join(' ');
    }
    return extras;
  }

  /** The rest of the line is a remark on its last question, unless it is only more letters or digits. */
  private withRemark(questions: Scanned[]): Scanned[] {
    const [rest, last] = [this.text.slice(this.at), questions[questions.length - 1]];
    if (!/[\p{L}\p{N}]/u.test(rest)) return questions;
    if (!/\p{L}{2}|^#/u.test(rest))
      throw new InputError(
        `${quoted(rest)} after the answer to question ${last.number} is not understood.`,
        EXAMPLE,
      );
    last.remark = [last.remark ?? [], rest].flat().join(' ');
    return questions;
  }
}
