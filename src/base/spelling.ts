/** From an answer's text to the boxes that it names. A label may be longer than a letter, and may start another. */

function splitLabels(text: string, labels: string[]): string[] | null {
  if (text === '') return [];
  for (const label of labels) {
    if (!text.startsWith(label.toUpperCase())) continue;
    const rest = splitLabels(
      text.slice(label.length),
      labels.filter((other) => other !== label),
    );
    if (rest) return [label, ...rest];
  }
  return null;
}

function spellInOrder<Box extends { label: string }>(
  boxes: readonly Box[],
  text: string,
  first = 0,
): Box[] | undefined {
  if (text === '') return [];
  for (let place = first; place < boxes.length; place++) {
    const { label } = boxes[place];
    const rest = text.startsWith(label) && spellInOrder(boxes, text.slice(label.length), place + 1);
    if (!rest) continue;
    rest.unshift(boxes[place]);
    return rest;
  }
  return undefined;
}

/** The boxes, in order, whose labels spell `marked` as a reading does; undefined if none do. Among 1 to 12, `12` is the one box. */
export function boxesSpelling<Box extends { label: string }>(
  boxes: readonly Box[],
  marked: string,
): Box[] | undefined {
  const whole = boxes.find(({ label }) => label === marked);
  return whole ? [whole] : spellInOrder(boxes, marked);
}

/** The labels that an answer names, in any order and case, put in the form's order; null if it names something else or one twice. */
export function choicesOf(answer: string, labels: string[]): string[] | null {
  if (answer === '') return [];
  if (labels.length === 0) return [answer];
  const asRead = boxesSpelling(
    labels.map((label) => ({ label })),
    answer,
  );
  const chosen = asRead?.map(({ label }) => label) ?? splitLabels(answer.toUpperCase(), labels);
  return chosen && labels.filter((label) => chosen.includes(label));
}

/** The label that each group gives to a field's value, or null where the value is too short or too long to tell. */
export function labelsGiving(value: string, groups: { label: string }[][]): string[] | null {
  let rest = value;
  const labels = groups.map((boxes) => {
    const fitting = [...boxes.map(({ label }) => label), ' '].filter((label) => rest.startsWith(label));
    const [longest = ''] = fitting.sort((a, b) => b.length - a.length);
    rest = rest.slice(longest.length);
    return longest;
  });
  return rest === '' && !labels.includes('') ? labels : null;
}

/** Whether the labels, run together, name other boxes, as 1 and 2 do where there is a 12. */
export function isMisspelt(boxes: readonly { label: string }[], labels: string[]): boolean {
  if (labels.length < 2 || boxes.every(({ label }) => label.length === 1)) return false;
  return boxesSpelling(boxes, labels.join(''))?.some(({ label }, place) => label !== labels[place]) === true;
}
