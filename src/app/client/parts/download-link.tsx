import type { ComponentChildren } from 'preact';
import { whenSaved } from '../state/corrections.js';

/** Waits for corrections that are still on their way, so that the file holds them. */
export function DownloadLink({ href, children }: { href: string; children: ComponentChildren }) {
  const onClick = async (event: MouseEvent) => {
    event.preventDefault();
    await whenSaved();
    Object.assign(document.createElement('a'), { href, download: '' }).click();
  };
  return (
    <a class="download" href={href} download onClick={onClick}>
      {children}
    </a>
  );
}
