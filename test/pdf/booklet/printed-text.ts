import { execFileSync } from 'node:child_process';

/** The text of each page. */
export const pagesOf = (path) =>
  execFileSync('pdftotext', ['-layout', path, '-'], { encoding: 'utf8' }).split('\f').slice(0, -1);

/** What a student sees in the text of a booklet's question pages. */
export function questionsOn(pages) {
  const questions = [];
  for (const line of pages.join('\n').split('\n')) {
    const [, number, letter, text] = /^\s*(?:(\d+)|([A-Z]))\. +(.*)/.exec(line) ?? [];
    if (number) questions.push({ number: Number(number), text, choices: {} });
    if (letter) questions.at(-1).choices[letter] = text.trim();
  }
  return questions;
}
