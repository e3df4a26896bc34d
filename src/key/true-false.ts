/** The ways in which people write true and false. */

const words = (text: string) => new Set(text.split(' '));

const TRUE = words(
  'true yes wahr richtig ja vrai oui verdadero cierto sí verdadeiro certo sim vero waar juist prawda tak doğru ' +
    'benar đúng sant верно да так σωστό σ صح صحيح נכון सही ถูก 对 對 正确 正確 是 참 đ ○ ◯ 〇 √ ✓ ✔',
);
const FALSE = words(
  'false no falsch nein faux non falso errado não onwaar onjuist fałsz nie yanlış salah sai falskt ' +
    'неверно нет ні λάθος λ خطأ गलत ผิด 错 錯 错误 錯誤 否 거짓 × ✕ ✗ ✘',
);

/** Initials for true and false. Each could also label a choice, so they count only as a pair. */
export const TRUTH_INITIALS = ['TF', 'VF', 'WF', 'RF', 'PF', 'YN', 'SN', 'JN', 'OX', 'ĐS'];

/** What a word or a sign says, or undefined if it is neither true nor false. */
export function truthOf(word: string): boolean | undefined {
  // Turkish has a small i without a dot, whose capital is the plain I.
  const spellings = [word.toLowerCase(), word.replaceAll('I', 'ı').toLowerCase()];
  if (spellings.some((spelling) => TRUE.has(spelling))) return true;
  return spellings.some((spelling) => FALSE.has(spelling)) ? false : undefined;
}

/** The labels for true and for false among a question's boxes. Where none says so, they are the first two. */
export function truthLabels(labels: string[]): (string | undefined)[] {
  const named = [true, false].map((truth) => labels.find((label) => truthOf(label) === truth));
  const initials = TRUTH_INITIALS.map((pair) =>
    [...pair].map((initial) => labels.find((label) => label.toUpperCase() === initial)),
  );
  return [named, ...initials].find((pair) => !pair.includes(undefined)) ?? labels.slice(0, 2);
}
