/** Splits a quiz in text2qti's style into entries: a marker such as `1.` or `*b)`, and the text that follows it. */
import { dedented } from '../text/rich-text.js';

const SETTINGS =
  'quiz title|quiz description|title|points|text title|text|topics?|pick|points per question|shuffle answers|' +
  "show correct answers|one question at a time|can't go back|feedback is solution|solutions sample groups|" +
  'solutions randomize groups|solutions pick';

const MARKERS = {
  question: /^\d+[.)](?:[ \t]+|$)/,
  choice: /^(?:\* ?)?(?:[a-z]\)[ \t]*|\([a-z]\)[ \t]+|[a-z]\.[ \t]+)/i,
  tick: /^(?:- )?\[[ *xX]?\][ \t]+/,
  number: /^=[ \t]*(?=[^=])/,
  essay: /^_{3,}$/,
  upload: /^\^{3,}$/,
  shortAnswer: /^\*[ \t]+/,
  feedback: /^(?:\.\.\.|…|[-+!])[ \t]+/,
  setting: new RegExp(`^(?:${SETTINGS}):[ \\t]*`, 'i'),
  group: /^GROUP$/,
  endGroup: /^END_GROUP$/,
  heading: /^#{1,6}[ \t]+/,
  divider: /^(?:-{3,}|\*{3,})$/,
};

export interface Entry {
  kind: keyof typeof MARKERS | 'stray';
  marker: string;
  line: number;
  /** Without the marker and the indent of further lines. */
  lines: string[];
}

/** From here on a line is indented under the one before it, whatever it begins with. */
const LEAST_INDENT = 2;
const FENCE = /^(`{3,}|~{3,})(?!.*`)|^\$\$(?!.*\$\$)/;

const indentOf = (line: string) => line.length - line.trimStart().length;
const isAnswer = (kind?: string) => /^(choice|tick|number|essay|upload)$/.test(kind ?? '');

function markerOf(line: string): Pick<Entry, 'kind' | 'marker'> | undefined {
  const bare = line.trim();
  for (const [kind, pattern] of Object.entries(MARKERS) as [Entry['kind'], RegExp][]) {
    const match = pattern.exec(bare);
    if (match) return { kind, marker: match[0] };
  }
  return undefined;
}

/** Blanks out comments, and tells which lines are inside fenced code or a displayed formula. */
function prepare(text: string): { text: string; isLiteral: boolean }[] {
  let closer: string | undefined;
  let commentEnd: RegExp | undefined;
  return text.split('\n').map((typed) => {
    const line = typed
      .replace(/^[ \t\u00a0]+/, (indent) => indent.replaceAll('\t', '    ').replaceAll('\u00a0', ' '))
      .trimEnd();
    const bare = line.trim();
    if (closer !== undefined) {
      if (closer === '$$' ? bare.includes(closer) : bare.startsWith(closer)) closer = undefined;
      return { text: line, isLiteral: true };
    }
    commentEnd ??= line === 'COMMENT' ? /^END_COMMENT$/ : bare.startsWith('<!--') ? /-->/ : undefined;
    const isComment = commentEnd !== undefined || line.startsWith('%');
    if (commentEnd?.test(line)) commentEnd = undefined;
    if (isComment) return { text: '', isLiteral: false };
    closer = FENCE.exec(bare.slice(markerOf(bare)?.marker.length).trim())?.[0];
    return {
      text: line.replace(/\u00a0/, (space, index: number) => (index < 4 ? ' ' : space)),
      isLiteral: false,
    };
  });
}

/** For each line, whether an answer at the margin comes before the next question does. */
function answersAtMargin(kinds: (string | undefined)[]): boolean[] {
  let follows = false;
  return kinds
    .toReversed()
    .map((kind) => (follows = isAnswer(kind) || (follows && kind !== 'question')))
    .reverse();
}

export function splitEntries(text: string): Entry[] {
  const lines = prepare(text);
  const margin = lines.reduce(
    (least, line) => (line.text === '' ? least : Math.min(least, indentOf(line.text))),
    Infinity,
  );
  const markers = lines.map((line) => (line.isLiteral ? undefined : markerOf(line.text)));
  const atMargin = lines.map((line) => indentOf(line.text) - margin < LEAST_INDENT);
  const answerFollows = answersAtMargin(
    markers.map((found, index) => (atMargin[index] ? found?.kind : undefined)),
  );
  const entries: Entry[] = [];
  let markerIndent = 0;
  for (const [index, { text: line, isLiteral }] of lines.entries()) {
    const [found, last] = [markers[index], entries.at(-1)];
    // Many people indent their choices. Where others follow at the margin, these are a list in the question.
    const isIndentedAnswer =
      isAnswer(found?.kind) &&
      !answerFollows[index] &&
      (last?.kind === 'question' || (found?.kind === last?.kind && indentOf(line) <= markerIndent + 1));
    if (found && (atMargin[index] || isIndentedAnswer)) {
      entries.push({ ...found, line: index + 1, lines: [line.trim().slice(found.marker.length)] });
      markerIndent = indentOf(line);
    } else if (last && (line === '' || isLiteral || !atMargin[index] || takesUnindented(last)))
      last.lines.push(line);
    else if (line !== '') entries.push({ kind: 'stray', marker: '', line: index + 1, lines: [line.trim()] });
  }
  return entries;
}

/** After a choice, a line at the margin is more likely a mistyped choice than more of its text. */
function takesUnindented({ kind, marker }: Entry): boolean {
  return kind === 'question' || kind === 'stray' || /^(text|quiz description):/i.test(marker);
}

/** An entry's text as Markdown. */
export function textOfEntry({ marker, lines: [first, ...rest] }: Entry): string {
  // Four spaces beyond the start of the first line's text make a block of code.
  const isCode = rest.every((line) => line === '' || indentOf(line) >= marker.length + 4);
  const more = isCode ? rest.map((line) => line.slice(marker.length)).join('\n') : dedented(rest.join('\n'));
  return `${first}\n${more}`.trim();
}
