/** The teacher's points and comments in a student's report. */
import type { ScoredAnswer } from '../../exam/results.js';
import { wrapText } from '../fit-text.js';
import { BODY, type Flow, stacked } from './flow.js';
import { INK } from './page.js';
import { awardOf, isWritten } from './wording.js';

const COMMENT = { ...BODY, colour: INK.text };

/** A comment is never cut short: it is added line by line, and so may go on over the page. */
export function addWrittenAnswers(flow: Flow, answers: ScoredAnswer[], showKey: boolean): void {
  const shown = answers.filter((answer) => isWritten(answer) || answer.comment);
  if (shown.length === 0) return;
  flow.heading(shown.every(isWritten) ? 'Written answers' : "The teacher's comments");
  for (const answer of shown) {
    // The points of any other question would give its key away.
    const award = isWritten(answer) || showKey ? `: ${awardOf(answer)}` : '';
    const lines = (answer.comment?.split('\n') ?? [])
      .flatMap((paragraph) => wrapText(flow.fonts, paragraph, COMMENT, flow.area.width))
      .map((line) => flow.text(line, COMMENT));
    flow.add(
      stacked(
        3,
        flow.text(`Question ${answer.number}${award}`, { ...BODY, bold: true }),
        ...lines.slice(0, 1),
      ),
    );
    for (const line of lines.slice(1)) flow.add(line);
  }
}
