import { counted } from '../../../exam/phrases.js';
import { DropTarget, Outcome } from '../parts/drop-target.js';
import { upload } from '../state/uploads.js';
import type { ViewProps } from './view.js';

export function AddFiles({ exam }: ViewProps) {
  const { sheets, refused, queued, layout, jobs } = exam;
  const isRead = sheets + refused > 0 && jobs.scans?.state !== 'working';
  return (
    <div class="column add">
      <DropTarget
        title="Drop the scans here"
        what="scans"
        hint="Images, photos, PDFs of many pages, or a folder of them, in any order. You can add more at any time."
        multiple
        onFiles={(files) => upload('scans', files)}
      >
        {isRead && (
          <p class="held">
            ✓ {counted(sheets, 'sheet')} read{refused > 0 && `, ${refused} refused`}
          </p>
        )}
        <Outcome kind="scans" job={jobs.scans} />
        {isRead && (
          <a class="button primary" href={queued > 0 && exam.keys.length > 0 ? '#queue' : '#todo'}>
            {queued > 0 && exam.keys.length > 0 ? `Go to the queue (${queued})` : 'See what is left to do'}
          </a>
        )}
      </DropTarget>
      <details class="card" open={Boolean(jobs.layout)}>
        <summary>
          {layout ? `Every page is read as the form “${layout}”` : 'Were the sheets not printed here?'}
        </summary>
        <p>
          Sheets that were printed here, and the classic form, need no setup. For any other,{' '}
          <a href="#form">set up your own form</a> from a blank copy.
        </p>
        <DropTarget
          title="A layout file"
          what="a layout"
          hint="If somebody has set the form up already, drop its file here."
          onFiles={(files) => upload('layout', files)}
        >
          <Outcome kind="layout" job={jobs.layout} />
        </DropTarget>
      </details>
    </div>
  );
}
