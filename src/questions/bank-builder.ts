/** Gathers what the reader of a format finds, so that all formats are numbered, grouped and checked alike. */
import { InputError } from '../base/errors.js';
import type { Bank, BankFormat, Group, Passage, QuestionContent } from './bank.js';
import { checkQuestion } from './check-question.js';
import { excerpt, type Place, type Problem, problemOf } from './problems.js';
import { isEmpty, plainText, type RichText } from './text/rich-text.js';

/** As many as an answer sheet holds. */
const MOST_QUESTIONS = 2000;
/** A file with more problems than this is no bank, and reading on would only take time. */
const MOST_PROBLEMS = 5000;

export class BankBuilder {
  title?: string;
  private readonly introduction: Passage[] = [];
  private readonly groups: Group[] = [];
  private readonly problems: Problem[] = [];
  private readonly warnings = new Set<string>();
  private topics: string[] = [];
  private count = 0;
  /** The group that the next question joins. */
  private open?: { group: Group; countBefore: number; isExplicit: boolean };

  /** Adds the question that `read` returns, or the problem that it throws. */
  question(place: Place, read: () => QuestionContent): void {
    const number = ++this.count;
    if (number > MOST_QUESTIONS) {
      throw new InputError(`It has more than ${MOST_QUESTIONS} questions.`, 'Keep those of one exam.');
    }
    try {
      const content = read();
      checkQuestion(content);
      const named = { ...place, name: excerpt(plainText(content.stem)) || place.name };
      const question = { ...content, number, place: named, topics: this.topics };
      if (this.open) this.open.group.questions.push(question);
      else this.groups.push({ passages: [], questions: [question] });
    } catch (error) {
      this.report(problemOf(error, place, number));
    }
  }

  /** Adds text that the next questions share, up to the next passage, topic or end of a group. */
  passage(place: Place, read: () => RichText): void {
    const passages = this.readPassage(place, read);
    if (passages.length === 0) return;
    if (this.open && this.open.countBefore < this.count) {
      if (this.open.isExplicit) return void this.open.group.passages.push(...passages);
      this.endGroup();
    }
    this.openGroup().group.passages.push(...passages);
  }

  introduce(place: Place, read: () => RichText): void {
    this.introduction.push(...this.readPassage(place, read));
  }

  /** Begins a group that lasts until `endGroup`. A passage just before it belongs to it. */
  beginGroup(): Group {
    if (this.open && this.open.countBefore < this.count) this.endGroup();
    return Object.assign(this.openGroup(), { isExplicit: true }).group;
  }

  endGroup(): void {
    if (!this.open) return;
    const { group, countBefore } = this.open;
    // A passage that no question follows speaks of the whole exam.
    if (countBefore === this.count) this.introduction.push(...group.passages);
    else if (group.questions.length > 0) this.groups.push(group);
    this.open = undefined;
  }

  /** Gives the next questions these topics. */
  setTopics(topics: string[]): void {
    if (!this.open?.isExplicit) this.endGroup();
    this.topics = topics.map((topic) => excerpt(topic, 80)).filter(Boolean);
  }

  /** Reports a mistake that is in no question. */
  mistake(place: Place, cause: string): void {
    this.report({ ...place, cause, skippable: false });
  }

  warn(warning: string): void {
    this.warnings.add(warning);
  }

  finish(format: BankFormat): Bank {
    this.endGroup();
    const { introduction, groups, problems } = this;
    const title = excerpt(this.title ?? '', 120) || undefined;
    return { format, title, introduction, groups, problems, warnings: [...this.warnings] };
  }

  private openGroup() {
    const group = { passages: [], questions: [] } as Group;
    return (this.open ??= { group, countBefore: this.count, isExplicit: false });
  }

  private readPassage(place: Place, read: () => RichText): Passage[] {
    try {
      const text = read();
      return isEmpty(text) ? [] : [{ text, place }];
    } catch (error) {
      this.report(problemOf(error, place));
      return [];
    }
  }

  private report(problem: Problem): void {
    if (this.problems.length < MOST_PROBLEMS) this.problems.push(problem);
  }
}
