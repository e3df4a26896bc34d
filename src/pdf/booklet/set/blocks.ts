/** Rich text as strips. */
import { Unprintable } from '../../../questions/problems.js';
import type { Block, RichText } from '../../../questions/text/rich-text.js';
import { drawText } from '../../document.js';
import { setCode } from './code.js';
import { setParagraph } from './paragraph.js';
import { ASCENT_PT, PARAGRAPH_GAP_PT, RULE_COLOUR, type Setting, TEXT_PT } from './setting.js';
import { decorated, gap, indented, stacked, type Strip } from './strip.js';
import { setTable } from './table.js';

/** About a space and a half. With more, a program that copies the text takes the labels for a column. */
const LABEL_GAP_PT = 5;
const BAR_INDENT_PT = 9;
const NARROWEST_PT = 8;

export const narrowed = (setting: Setting, indent: number): Setting => ({
  ...setting,
  width: setting.width - indent,
});

/** Moves strips that were set in a `narrowed` room away from the side where lines begin. */
export const pushedIn = (strips: Strip[], indent: number, { rightToLeft }: Setting): Strip[] =>
  rightToLeft ? strips.map((strip) => ({ ...strip, width: strip.width + indent })) : indented(strips, indent);

/** Puts a number or a letter before the first of some strips, outside the room of `setting` that they were set in. */
export function labelled(
  [first = gap(ASCENT_PT), ...rest]: Strip[],
  label: string,
  setting: Setting,
  bold = false,
): Strip[] {
  const { rightToLeft, width, fonts } = setting;
  // Beside a picture the label stands at the top, where the eye looks for it.
  const baseline =
    first.baseline !== undefined && first.baseline < 3 * ASCENT_PT ? first.baseline : ASCENT_PT;
  const draw: Strip['draw'] = (document, x, y) => {
    const at = { x: rightToLeft ? x + width + LABEL_GAP_PT : x - LABEL_GAP_PT, y: y + baseline };
    const text = rightToLeft ? label.replace(/^(.*)\.$/, '.$1') : label;
    drawText(document, fonts.sans, text, at, {
      sizePt: TEXT_PT,
      bold,
      align: rightToLeft ? 'left' : 'right',
    });
    first.draw?.(document, x, y);
  };
  return [{ ...first, draw }, ...rest];
}

export function labelRoom(labels: string[], { fonts }: Pick<Setting, 'fonts'>, bold = false): number {
  return (
    LABEL_GAP_PT +
    labels.reduce((most, label) => Math.max(most, fonts.sans.widthPt(label, { sizePt: TEXT_PT, bold })), 0)
  );
}

/** Sets something beside a bar, which shows how far it reaches. */
function barred(set: (inner: Setting) => Strip[], setting: Setting): Strip[] {
  const offset = setting.rightToLeft ? setting.width - 1 : 0;
  return decorated(
    pushedIn(set(narrowed(setting, BAR_INDENT_PT)), BAR_INDENT_PT, setting),
    (document, x, y, height) => {
      document.rect(x + offset, y, 1, height + 0.2).fill('#999999');
    },
  );
}

function setList(items: Extract<Block, { kind: 'list' }>['items'], setting: Setting): Strip[] {
  const indent =
    labelRoom(
      items.map((item) => item.marker),
      setting,
    ) + LABEL_GAP_PT;
  const inner = narrowed(setting, indent);
  const parts = items.map(({ marker, text }) => labelled(setText(text, inner), marker, inner));
  return pushedIn(stacked(parts, 1), indent, setting);
}

function setBlock(block: Block, setting: Setting): Strip[] {
  if (block.kind === 'paragraph') return setParagraph(block.inlines, setting, block.align);
  if (block.kind === 'code')
    return barred((inner) => setCode(block.text, inner), { ...setting, rightToLeft: false });
  if (block.kind === 'list') return setList(block.items, setting);
  if (block.kind === 'table') return setTable(block.rows, setting, setText);
  if (block.kind === 'quote') return barred((inner) => setText(block.text, inner), setting);
  const draw: Strip['draw'] = (document, x, y) =>
    void document.rect(x, y + 2, setting.width, 0.5).fill(RULE_COLOUR);
  return [{ height: 4, width: 0, draw }];
}

export function setText(text: RichText, setting: Setting): Strip[] {
  if (setting.width < NARROWEST_PT)
    throw new Unprintable('Its lists or quotations are nested too deep for the page.');
  return stacked(
    text.map((block) => setBlock(block, setting)),
    PARAGRAPH_GAP_PT,
  );
}
