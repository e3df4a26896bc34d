/** A quiz in text2qti's style of Markdown. Code in it is only ever printed, never run. */
import { splitWhere } from '../../base/collections.js';
import type { Group } from '../bank.js';
import type { BankBuilder } from '../bank-builder.js';
import type { OpenPicture } from '../files/pictures.js';
import { excerpt, Mistake } from '../problems.js';
import { parseText } from '../text/parse-text.js';
import { parseNumber } from './answers.js';
import { type Entry, splitEntries, textOfEntry } from './markdown-entries.js';
import { readMarkdownQuestion } from './markdown-question.js';

const PART_OF_QUESTION = /^(choice|tick|number|essay|upload|shortAnswer|feedback)$/;
const CODE_TO_RUN = /^(```|~~~).*\.run\b/m;

class MarkdownReader {
  private group?: { line: number; settings: Group; points?: number };
  /** What the next question is worth. */
  private points?: number;
  private keepOrder = false;
  private hasQuestions = false;

  constructor(
    private readonly bank: BankBuilder,
    private readonly openPicture: OpenPicture,
  ) {}

  read(entry: Entry, parts: Entry[]): void {
    const { kind, line } = entry;
    const text = textOfEntry(entry);
    if (kind === 'question') this.question(entry, parts);
    else if (kind === 'setting') this.setting(entry.marker.trim().toLowerCase(), text, line);
    else if (kind === 'heading' && /^#\s/.test(entry.marker) && !this.hasQuestions && !this.bank.title)
      this.bank.title = text;
    else if (kind === 'heading') this.bank.setTopics([text]);
    else if (kind === 'group') this.beginGroup(line);
    else if (kind === 'endGroup') this.endGroup();
    else if (kind === 'divider') this.bank.endGroup();
    else if (kind !== 'stray' && PART_OF_QUESTION.test(kind) && kind !== 'feedback')
      throw new Mistake(
        'This answer belongs to no question. Begin a question with its number, such as "1. ".',
      );
    else if (this.hasQuestions || this.group || CODE_TO_RUN.test(text)) throw strayLine(text);
    else this.bank.introduce({ line }, () => this.markdown(entry.marker + text));
  }

  finish(): void {
    if (this.group) this.bank.mistake({ line: this.group.line }, 'This GROUP has no END_GROUP.');
  }

  private markdown(text: string) {
    return parseText(text, 'markdown', this.openPicture);
  }

  private question(entry: Entry, parts: Entry[]): void {
    const points = this.points ?? this.group?.points;
    [this.points, this.hasQuestions] = [undefined, true];
    const strays = parts.filter((part) => part.kind === 'stray');
    this.bank.question({ line: entry.line, name: excerpt(entry.lines[0]) }, () => {
      const { stem, answer } = readMarkdownQuestion(
        entry,
        parts.filter((part) => part.kind !== 'stray'),
        this.openPicture,
      );
      return {
        stem,
        answer: answer.kind === 'choice' ? { ...answer, keepOrder: this.keepOrder } : answer,
        points,
      };
    });
    for (const stray of strays) this.bank.mistake({ line: stray.line }, strayLine(stray.lines[0]).message);
  }

  /** Settings that mean nothing on paper, such as `One question at a time`, are passed over. */
  private setting(name: string, text: string, line: number): void {
    const place = { line, name: excerpt(text) };
    if (name === 'quiz title:') this.bank.title = text;
    else if (name === 'quiz description:') this.bank.introduce(place, () => this.markdown(text));
    else if (name === 'text title:') this.bank.passage(place, () => this.markdown(`### ${text}`));
    else if (name === 'text:') this.bank.passage(place, () => this.markdown(text));
    else if (name.startsWith('topic')) this.bank.setTopics(text.split(/[,;]/));
    else if (name === 'points:') this.points = parseNumber(text);
    else if (name === 'shuffle answers:') this.keepOrder = /^(false|no)$/i.test(text);
    else if (name === 'pick:' || name === 'points per question:') this.groupSetting(name, parseNumber(text));
  }

  private groupSetting(name: string, value: number): void {
    if (!this.group) throw new Mistake(`"${name}" belongs between GROUP and END_GROUP.`);
    if (name !== 'pick:') this.group.points = value;
    else if (Number.isInteger(value) && value >= 1) this.group.settings.pick = value;
    else throw new Mistake('"pick:" takes a whole number of 1 or more.');
  }

  private beginGroup(line: number): void {
    if (this.group) throw new Mistake(`The GROUP of line ${this.group.line} has not ended. Add END_GROUP.`);
    this.group = { line, settings: this.bank.beginGroup() };
  }

  private endGroup(): void {
    if (!this.group) throw new Mistake('This END_GROUP has no GROUP before it.');
    const { line, settings } = this.group;
    if (settings.pick === undefined && settings.passages.length === 0 && settings.questions.length > 1)
      this.bank.warn(
        `Line ${line}: All the questions of this GROUP are printed. Add "pick: 1" to draw one of them.`,
      );
    this.bank.endGroup();
    this.group = undefined;
  }
}

function strayLine(text: string): Mistake {
  if (CODE_TO_RUN.test(text)) return new Mistake('Code in a bank is never run. Put its output in its place.');
  return new Mistake(
    `"${excerpt(text)}" is not a question, a choice or a setting. Indent it to continue the line above, or begin a passage with "Text:".`,
  );
}

export function readMarkdown(text: string, bank: BankBuilder, openPicture: OpenPicture): void {
  const reader = new MarkdownReader(bank, openPicture);
  const joins = ({ kind }: Entry, [first]: Entry[]) =>
    first.kind === 'question' && (PART_OF_QUESTION.test(kind) || kind === 'stray');
  for (const [entry, ...parts] of splitWhere(splitEntries(text), (next, run) => !joins(next, run))) {
    try {
      reader.read(entry, parts);
    } catch (error) {
      if (!(error instanceof Mistake)) throw error;
      bank.mistake({ line: entry.line }, error.message);
    }
  }
  reader.finish();
}
