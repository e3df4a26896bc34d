/** Moodle XML. Its pictures are inside it, in base64. */
import type { Answer, QuestionContent } from '../bank.js';
import type { BankBuilder } from '../bank-builder.js';
import { type BankFiles, picturesIn } from '../files/pictures.js';
import { excerpt, Unprintable, unsupportedKind } from '../problems.js';
import { childOf, childrenOf, contentOf, type Element, findAll, textOf } from '../text/markup.js';
import { type Notation, parseText } from '../text/parse-text.js';
import { isEmpty, type RichText } from '../text/rich-text.js';
import { numberWithin, parseNumber, topicsOfCategory, trueOrFalse } from './answers.js';

const NOTATIONS: Partial<Record<string, Notation>> = {
  html: 'html',
  markdown: 'markdown+html',
  plain_text: 'plain',
};

type Parse = (holder: Element | undefined) => RichText;

const valueOf = (parent: Element | undefined, name: string) => textOf(childOf(parent, name)).trim();
const isOff = (value: string) => /^(false|0)$/i.test(value);
const shareOf = (answer: Element) => parseNumber(answer.attributes.fraction?.trim() || '0') / 100;

/** Looks first among the files of the element itself, then of its question, then beside the bank. */
function textParser(question: Element, files: BankFiles): Parse {
  return (holder) => {
    const read = (path: string) => {
      const pathOf = ({ attributes }: Element) =>
        `${attributes.path ?? ''}${attributes.name}`.replace(/^\//, '').normalize('NFC');
      const file = [...findAll(holder, 'file'), ...findAll(question, 'file')].find(
        (one) => pathOf(one) === path,
      );
      return file ? Buffer.from(textOf(file), 'base64') : files.read(path);
    };
    const format = holder?.attributes.format ?? childOf(question, 'questiontext')?.attributes.format;
    return parseText(
      contentOf(childOf(holder, 'text')),
      NOTATIONS[format ?? ''] ?? 'auto',
      picturesIn({ read }),
    );
  };
}

function readChoices(question: Element, parse: Parse): Answer {
  const choices = childrenOf(question, 'answer')
    .map((answer) => ({ text: parse(answer), share: shareOf(answer) }))
    // Moodle itself ignores the unused rows of its form.
    .filter(({ text, share }) => share > 0 || !isEmpty(text));
  const multiple = question.attributes.type !== 'multichoice' || isOff(valueOf(question, 'single'));
  const partial = (multiple && question.attributes.type !== 'multichoiceset') || undefined;
  return {
    kind: 'choice',
    choices,
    multiple,
    partial,
    keepOrder: isOff(valueOf(question, 'shuffleanswers')),
  };
}

function readTrueOrFalse(question: Element): Answer {
  const answers = childrenOf(question, 'answer');
  const right = answers.findIndex((answer) => shareOf(answer) > 0);
  if (right < 0) throw new Unprintable('Neither true nor false is marked as right.');
  const word = valueOf(answers[right], 'text').toLowerCase();
  // Old files have these words in the site's language, with true first.
  return trueOrFalse(word === 'true' || (word !== 'false' && right === 0));
}

function readNumbers(question: Element): Answer {
  const accepted = childrenOf(question, 'answer')
    .filter((answer) => shareOf(answer) > 0)
    .map((answer) => {
      const value = valueOf(answer, 'text') || answer.children.find((node) => typeof node === 'string') || '';
      if (value === '*') throw new Unprintable('It gives points for any number at all.');
      return numberWithin(
        parseNumber(value),
        parseNumber(valueOf(answer, 'tolerance') || '0'),
        shareOf(answer),
      );
    });
  const unit = findAll(question, 'unit').find((one) => Number(valueOf(one, 'multiplier')) === 1);
  return { kind: 'number', accepted, unit: valueOf(unit, 'unit_name') || undefined };
}

function readAnswer(question: Element, parse: Parse): Answer {
  const { type = 'unknown' } = question.attributes;
  if (/^(multichoice|multichoiceset|oumultiresponse)$/.test(type)) return readChoices(question, parse);
  if (type === 'truefalse') return readTrueOrFalse(question);
  if (type === 'numerical') return readNumbers(question);
  if (type === 'essay')
    return { kind: 'written', lines: Number(valueOf(question, 'responsefieldlines')) || undefined };
  throw unsupportedKind(excerpt(type));
}

function readQuestion(question: Element, parse: Parse): QuestionContent {
  const answer = readAnswer(question, parse);
  const points = valueOf(question, 'defaultgrade');
  // Before Moodle 2, a question's picture stood apart from its text.
  const bytes = Buffer.from(valueOf(question, 'image_base64'), 'base64');
  const figure: RichText =
    bytes.length === 0 ? [] : [{ kind: 'paragraph', inlines: [{ kind: 'picture', name: 'picture', bytes }] }];
  return {
    stem: [...parse(childOf(question, 'questiontext')), ...figure],
    answer,
    points: points === '' ? undefined : parseNumber(points),
  };
}

export function readMoodle(quiz: Element, bank: BankBuilder, files: BankFiles): void {
  for (const question of findAll(quiz, 'question')) {
    const place = { line: question.line, name: excerpt(valueOf(question, 'name')) };
    const parse = textParser(question, files);
    const { type } = question.attributes;
    if (type === 'category') bank.setTopics(topicsOfCategory(valueOf(question, 'category')));
    else if (type === 'description') bank.passage(place, () => parse(childOf(question, 'questiontext')));
    else bank.question(place, () => readQuestion(question, parse));
  }
}
