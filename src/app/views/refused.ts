import { counted } from '../../exam/phrases.js';
import type { RejectedPage } from '../../exam/results.js';
import { labelsOf } from '../../exam/scoring/question-labels.js';
import { classicLayout } from '../../layout/built-in.js';
import type { Layout } from '../../layout/layout.js';
import type { ExamSession } from '../exam-session.js';
import type { RefusedView } from '../protocol.js';
import { refusedRow } from './lists.js';

/** The name of a sheet that we printed is a code, which says nothing to a teacher. */
function describeForm(layout: Layout): string {
  const { name, part } = layout;
  const kind =
    name === classicLayout().name ? 'The classic form' : /^sheet\d-/.test(name) ? 'Your printed sheet' : name;
  const page = part && part.of > 1 ? `, page ${part.number} of ${part.of}` : '';
  return `${kind}${page} (${counted(labelsOf(layout).size, 'question')})`;
}

export async function refusedView(page: RejectedPage, { live, pictures }: ExamSession): Promise<RefusedView> {
  return {
    ...refusedRow(page),
    size: page.source && (await pictures.sizeOf(page.source)),
    forms: live.exam.forms().map((layout) => ({ name: layout.name, label: describeForm(layout) })),
    lastCorrection: live.exam.lastCorrection,
  };
}
