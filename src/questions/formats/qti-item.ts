/** One item of QTI 1.2, as Canvas, Respondus, Blackboard, Brightspace and Common Cartridge write it. */
import { escapeMarkup } from '../../io/markup.js';
import type { Answer, QuestionContent } from '../bank.js';
import type { OpenPicture } from '../files/pictures.js';
import { excerpt, Unprintable, unsupportedKind } from '../problems.js';
import { childOf, childrenOf, contentOf, type Element, findAll, textOf } from '../text/markup.js';
import { parseText, toHtml } from '../text/parse-text.js';
import type { RichText } from '../text/rich-text.js';
import { parseNumber } from './answers.js';
import { acceptedNumbers, bestSet, scoringRules, singleShares } from './qti-scoring.js';

const RESPONSES = ['response_lid', 'response_str', 'response_num', 'response_xy', 'response_grp'];
const TYPE_FIELD = /^(question_?type|respondusapi_qtype|cc_profile|(bbmd|qmd)_questiontype)$/i;
const POINTS_FIELD =
  /^(points_possible|respondusapi_qpoints|cc_weighting|qmd_weighting|qmd_absolutescore_max)$/i;
const OTHER_TYPES =
  /match|calculated|formula|arithmetic|fill|blank|fib|short|dropdown|upload|order|hot.?spot|jumbled|cloze/i;

function metadata(item: Element, label: RegExp): string {
  const find = (parent: Element): string[] =>
    childrenOf(parent).flatMap((field) => {
      if (label.test(textOf(childOf(field, 'fieldlabel')).trim()))
        return textOf(childOf(field, 'fieldentry'));
      return label.test(field.name) ? textOf(field) : find(field);
    });
  return childrenOf(item, 'itemmetadata').flatMap(find)[0]?.trim() ?? '';
}

function materialHtml(element: Element): string {
  const { name, attributes } = element;
  if (name === 'response_label' || name === 'altmaterial') return '';
  if (name === 'matbreak') return '<br>';
  if (name === 'mataudio' || name === 'matvideo') return `<${name.slice('mat'.length)}/>`;
  if (name === 'matimage' || (name === 'matapplication' && attributes.uri)) {
    const address = attributes.uri ?? `data:;base64,${textOf(element).trim()}`;
    return `<img src="${escapeMarkup(address)}" width="${escapeMarkup(attributes.width ?? '')}">`;
  }
  if (!/^mat(text|emtext|_formattedtext)$/.test(name)) return childrenOf(element).map(materialHtml).join('');
  const type = attributes.texttype ?? attributes.type ?? '';
  const html = toHtml(
    contentOf(element),
    /html/i.test(type) ? 'html' : /plain/i.test(type) ? 'plain' : 'auto',
  );
  return name === 'matemtext' ? `<em>${html}</em>` : html;
}

/** The text and pictures in an element, without those of the choices inside it. */
export function materialOf(parent: Element | undefined, openPicture: OpenPicture): RichText {
  return parseText(childrenOf(parent).map(materialHtml).join(''), 'html', openPicture);
}

function readChoices(item: Element, response: Element, openPicture: OpenPicture): Answer {
  const [render] = findAll(response, 'render_choice');
  const cardinality = response.attributes.rcardinality?.toLowerCase();
  if (!render || cardinality === 'ordered') throw unsupportedKind(render ? 'ordering' : 'hot spot or slider');
  const labels = findAll(render, 'response_label');
  const idents = labels.map((label) => label.attributes.ident?.trim() ?? '');
  if (new Set(idents).size < idents.length)
    throw new Unprintable('Two of its choices have the same identifier.');
  const rules = scoringRules(item);
  const set = cardinality === 'multiple' ? bestSet(rules, idents) : undefined;
  const shares = set ? idents.map((ident) => Number(set.right.includes(ident))) : singleShares(rules, idents);
  const choices = labels.map((label, index) => ({
    text:
      childrenOf(label).length > 0
        ? materialOf(label, openPicture)
        : parseText(textOf(label), 'plain', openPicture),
    share: shares[index],
  }));
  // Many programs write `shuffle="No"` on every item, so it does not tell what the teacher wants.
  return { kind: 'choice', choices, multiple: set !== undefined, partial: set?.partial || undefined };
}

function readAnswer(item: Element, openPicture: OpenPicture): Answer {
  const type = metadata(item, TYPE_FIELD);
  if (OTHER_TYPES.test(type))
    throw unsupportedKind(excerpt(type.replace(/_question$/, '').replaceAll('_', ' ')));
  const [response, ...others] = findAll(item, ...RESPONSES);
  if (/essay|long answer/i.test(type)) return { kind: 'written' };
  if (!response || others.length > 0) throw unsupportedKind('several answers in one');
  if (response.name === 'response_lid') return readChoices(item, response, openPicture);
  const [blank] = findAll(response, 'render_fib');
  if (!blank) throw unsupportedKind('hot spot or slider');
  if (
    response.name === 'response_num' ||
    /numeric|decimal|integer|scientific/i.test(type + blank.attributes.fibtype)
  )
    return { kind: 'number', accepted: acceptedNumbers(scoringRules(item)) };
  if (findAll(item, 'varequal', 'varsubstring').length > 0) throw unsupportedKind('short answer');
  return { kind: 'written', lines: Number(blank.attributes.rows) || undefined };
}

/** Whether an item is only text for the questions after it. */
export function isPassage(item: Element): boolean {
  const type = metadata(item, TYPE_FIELD);
  return (
    /text_?only|textInformation/i.test(type) || (type === '' && findAll(item, ...RESPONSES).length === 0)
  );
}

export function readQtiItem(item: Element, openPicture: OpenPicture): QuestionContent {
  const answer = readAnswer(item, openPicture);
  const points = metadata(item, POINTS_FIELD);
  const stem = materialOf(childOf(item, 'presentation'), openPicture);
  // Blackboard writes -1 for a question of a pool, which has no points yet.
  return { stem, answer, points: points === '' || points.startsWith('-') ? undefined : parseNumber(points) };
}
