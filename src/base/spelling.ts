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

/** The labels that an answer names, in the form's order; null if it names something else or one twice. */
export function choicesOf(answer: string, labels: string[]): string[] | null {
  if (answer === '') return [];
  if (labels.length === 0 || labels.includes(answer)) return [answer];
  const chosen = splitLabels(answer.toUpperCase(), labels);
  return chosen && labels.filter((label) => chosen.includes(label));
}

/** The boxes, in order, whose labels spell `marked` exactly as a reading does; undefined if none do. */
export function boxesSpelling<Box extends { label: string }>(
  boxes: readonly Box[],
  marked: string,
): Box[] | undefined {
  if (marked === '') return [];
  for (const [place, box] of boxes.entries()) {
    const rest =
      marked.startsWith(box.label) && boxesSpelling(boxes.slice(place + 1), marked.slice(box.label.length));
    if (rest) return [box, ...rest];
  }
  return undefined;
}
