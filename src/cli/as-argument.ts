/** A text as it must be typed into this system's shell. */
export function asArgument(text: string): string {
  if (/^[\p{L}\p{N}_./:=-]+$/u.test(text)) return text;
  return process.platform === 'win32' ? `"${text}"` : `'${text.replaceAll("'", `'\\''`)}'`;
}
