import { CountInput } from './inputs.js';
import type { PageOfFile } from './state/editor.js';

/** Chooses among the pages of a file, if it has several. */
export function OtherPage(props: { of: PageOfFile; label: string; onChange(page: PageOfFile): unknown }) {
  const { file, page } = props.of;
  if (file.pages < 2) return null;
  const label = `${props.label} (of ${file.pages})`;
  return (
    <CountInput
      label={label}
      value={page}
      max={file.pages}
      onChange={(page) => props.onChange({ file, page })}
    />
  );
}
