/** Tells from one file name alone which of its numbers are dates, times and counters. */

const YEAR = String.raw`(?:19|20)\d\d`;
const MONTH = '(?:0[1-9]|1[0-2])';
const DAY = String.raw`(?:0[1-9]|[12]\d|3[01])`;
const TIME = String.raw`(?:[01]\d|2[0-3])[0-5]\d(?:[0-5]\d\d{0,3})?`;
const PACKED_DATE = `(?:${YEAR}${MONTH}${DAY}|${MONTH}${DAY}${YEAR}|${DAY}${MONTH}${YEAR})`;
const SPELLED_DATE = String.raw`(?:${YEAR}([-_. ])\d\d?\1\d\d?|\d\d?([-_. ])\d\d?\2${YEAR})`;
const MONTH_NAME =
  '(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|(?:sep|sept|nov|dec)(?:ember)?|oct(?:ober)?)';
const NAMED_DATE = String.raw`(?:(?<![a-z])${MONTH_NAME}[-_. ]?\d\d?|\d\d?[-_. ]?${MONTH_NAME})(?:,?[-_. ]?${YEAR})?`;
const THEN_TIME = `(?:[-_ t]|[ _]at[ _])${TIME}`;

/** `2026-12-21`, `21.12.2026 1005`, `Dec 21 1005`, `20261221_100105` or `20261221_003`. Eight digits alone may well be an ID. */
const TIMESTAMP = new RegExp(
  String.raw`(?<!\d)(?:${SPELLED_DATE}(?:${THEN_TIME})?|${PACKED_DATE}(?:${THEN_TIME}|[-_ ]\d{3,4})|${NAMED_DATE}${THEN_TIME}|\d\d${MONTH}${DAY}(?=.\d{6})${THEN_TIME})(?!\d)`,
  'g',
);

/** What a machine may have put there: a count of up to four digits, a time or a date. */
const MACHINE_NUMBER = new RegExp(String.raw`^(?:0*\d{1,4}|${TIME}|${PACKED_DATE}|\d\d${MONTH}${DAY})$`);

/** Scanners, cameras and their programs begin file names with these. */
const DEVICES = String.raw`\p{L}*scan\p{L}*|\p{L}*img(?:_e)?|image\p{L}?|dsc[nf]?|pxl|pict?|picture|[fp]h?oto|bild|do[ck]\p{L}*|file|capture|screenshot|untitled|whatsapp|wa|skm|epson|canon|xerox|escaneo|numérisation|скан|扫描|スキャン`;
/** A number after one of these counts something other than students. */
const COUNTED =
  'p|pg|page|seite|página|pagina|sheet|copy|batch|part|room|raum|period|section|group|class|course';
const ENDS_IN_LABEL = new RegExp(String.raw`(?<!\p{L})(?:${DEVICES}|${COUNTED})[^\p{L}\p{N}]*$`, 'u');
const FROM_DEVICE = new RegExp(String.raw`^[^\p{L}\p{N}]*(?:${DEVICES})(?!\p{L})[^\p{L}]*$`, 'u');
const ENDS_IN_DATE = new RegExp(String.raw`(?<!\d)${PACKED_DATE}[-_ ]$`);

/** Whether the characters from `start` to `end` of a name in lower case are a date, a time or a labelled counter. */
export function isMachineMade(stem: string, start: number, end: number): boolean {
  const [before, text] = [stem.slice(0, start), stem.slice(start, end)];
  if (/^\p{L}+\d{1,4}$/u.test(text) && FROM_DEVICE.test(text)) return true;
  if (!/^\d/.test(text)) return false;
  for (const { index, 0: stamp } of stem.matchAll(TIMESTAMP)) {
    if (start < index + stamp.length && end > index) return true;
  }
  if (before.endsWith('(') && stem[end] === ')' && text.length <= 3) return true;
  return (
    MACHINE_NUMBER.test(text) &&
    [ENDS_IN_LABEL, FROM_DEVICE, ENDS_IN_DATE].some((label) => label.test(before))
  );
}

/** Whether a number might as well be a year, a course, a room or a count, if nothing else speaks for it. */
export function isCommonNumber(text: string): boolean {
  return new RegExp(String.raw`^(?:0?\d{1,3}|${YEAR})$`).test(text);
}

/** Cameras name files with four capitals or digits and a count of four (the DCF standard). Courses are coded like that too. */
export function isCameraOrCourse(fileName: string, start: number, end: number): boolean {
  return (
    start < 8 && end - start <= 4 && /^[A-Z\d_]{4}\d{4}(?!\d)/.test(fileName) && !/^\d{4}/.test(fileName)
  );
}
