/** File systems allow 255 bytes. This leaves room for a counter, an extension and a deep folder. */
const MOST_BYTES = 100;

const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** Any text as the stem of a file name that every system accepts, and that names no other folder. */
export function safeFileName(text: string): string {
  const plain = text
    .normalize('NFC')
    .replace(/[^\p{L}\p{M}\p{N}_.]+/gu, '-')
    .replace(/^[-.]+/, '');
  const { read } = new TextEncoder().encodeInto(plain, new Uint8Array(MOST_BYTES));
  const name = plain.slice(0, read).replace(/[-.]+$/, '');
  return name === '' ? 'unnamed' : WINDOWS_DEVICE.test(name) ? `_${name}` : name;
}

/** A safe stem for each text. No two are alike, even where letter case is ignored: `a`, `a-2`. */
export function uniqueFileNames(texts: string[]): string[] {
  const counts = new Map<string, number>();
  return texts.map((text) => {
    const stem = safeFileName(text);
    let name = stem;
    let count = counts.get(stem.toLowerCase()) ?? 1;
    while (counts.has(name.toLowerCase())) name = `${stem}-${++count}`;
    counts.set(name.toLowerCase(), 1).set(stem.toLowerCase(), count);
    return name;
  });
}
