/** What stands between the braces of a GIFT question. */
import type { AcceptedNumber, Answer } from '../bank.js';
import { Mistake, unsupportedKind } from '../problems.js';
import type { RichText } from '../text/rich-text.js';
import { numberBetween, numberWithin, parseNumber, trueOrFalse } from './answers.js';
import { type GiftSource, unescapeGift } from './gift-source.js';

interface Option {
  marker: string;
  share: number;
  /** Without its feedback. */
  text: string;
}

/** Where each option begins its own line, a loose `=` further on, as in `~x = 2`, is part of its text. */
function optionStarts({ controls }: GiftSource): number[] {
  const starts = (pattern: RegExp) =>
    [...controls.matchAll(pattern)].map((match) => match.index + match[0].length - 1);
  const onOwnLines = starts(/^[ \t]*[=~]/gm);
  const sharesLine = /^[ \t]*[=~][^#\n]*[ \t](~|=[^\s=])/m.test(controls);
  return onOwnLines.length >= 2 && !sharesLine ? onOwnLines : starts(/[=~]/g);
}

function splitOptions(source: GiftSource): Option[] {
  const starts = optionStarts(source);
  return starts.map((start, index) => {
    const marker = source.text[start];
    const { text } = source
      .slice(start + 1, starts[index + 1])
      .before('#')
      .trim();
    const [weighed = '', weight] = /^%(-?[\d.,]+)%/.exec(text) ?? [];
    const share = weight === undefined ? Number(marker === '=') : Number(weight.replace(',', '.')) / 100;
    return { marker, share, text: text.slice(weighed.length) };
  });
}

function readNumber({ text, share }: Omit<Option, 'marker'>): AcceptedNumber {
  const [min, max] = text.split('..');
  if (max !== undefined) return numberBetween(parseNumber(min), parseNumber(max), share);
  const [value, tolerance = '0'] = unescapeGift(text).split(':');
  return numberWithin(parseNumber(value), parseNumber(tolerance), share);
}

function readNumbers(source: GiftSource): Answer {
  const first = source.slice(0, source.controls.search(/[=~#]|$/)).trim();
  const options = [...(first.text === '' ? [] : [{ text: first.text, share: 1 }]), ...splitOptions(source)];
  return { kind: 'number', accepted: options.filter(({ share }) => share > 0).map(readNumber) };
}

export function readGiftAnswer(braced: GiftSource, parse: (text: string) => RichText): Answer {
  const source = braced.before('####').trim();
  if (source.text === '') return { kind: 'written' };
  if (source.text.startsWith('#')) return readNumbers(source.slice(1).trim());
  const verdict = source.before('#').trim().text;
  if (/^(T|TRUE|F|FALSE)$/i.test(verdict)) return trueOrFalse(/^t/i.test(verdict));
  if (/^\d*:[A-Z_]+:/.test(source.text)) throw unsupportedKind('embedded answers');
  if (!source.controls.includes('~'))
    throw unsupportedKind(source.text.includes('->') ? 'matching' : 'short answer');
  if (!/^[=~]/.test(source.controls)) throw new Mistake('Its first choice does not begin with "=" or "~".');
  const options = splitOptions(source);
  const right = options.filter(({ share }) => share > 0).map(({ share }) => share);
  if (right.length === 0) throw new Mistake('No choice is marked as right. Begin the right one with "=".');
  // Choices add up where none of them earns all the points alone.
  const multiple = right.length > 1 && Math.max(...right) < 1;
  if (
    !multiple &&
    options.filter(({ marker, share }) => marker === '=' && share === 1).length > 1 &&
    /\S ?= /.test(source.controls.replace(/\n\s*=/g, ''))
  )
    throw new Mistake(
      'It has several right choices, or a "=" that is meant as text. Write that one as "\\=", or put each choice on its own line.',
    );
  const choices = options.map(({ text, share }) => ({ text: parse(text), share }));
  return { kind: 'choice', choices, multiple, partial: multiple || undefined };
}
