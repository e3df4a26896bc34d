import { escapeMarkup } from '../io/markup.js';

interface StepSummary {
  name: string;
  timeMs: number;
  /** The picture's file, beside the page. */
  file?: string;
}

const STYLE = `
  body { margin: 0; display: flex; height: 100vh; font: 15px/1.5 system-ui, sans-serif; color: #1c2430; }
  nav { flex: 0 0 21rem; padding: 0 1rem; overflow: auto; }
  h1 { font-size: 1.2rem; }
  button { font: inherit; padding: 0.3rem 1rem; }
  ol { padding-left: 2rem; }
  li a { display: flex; justify-content: space-between; gap: 1rem; padding: 0.1rem 0.4rem; color: inherit; text-decoration: none; }
  li a[aria-current='step'] { background: #1d5fbf; color: #fff; }
  li span { white-space: nowrap; }
  main { flex: 1; min-width: 0; background: #dde1e6; text-align: center; }
  figure { margin: 0; }
  figcaption { line-height: 2.5rem; font-weight: 600; }
  img { max-width: 100%; max-height: calc(100vh - 3rem); }`;

const SCRIPT = `
  const figures = [...document.querySelectorAll('figure')];
  const links = [...document.querySelectorAll('li a')];
  const [previous, next] = document.querySelectorAll('button');
  const current = () => Math.min(figures.length, Math.max(1, parseInt(location.hash.slice(1)) || 1));
  function show() {
    figures.forEach((figure, index) => (figure.hidden = index + 1 !== current()));
    links.forEach((link, index) => link.setAttribute('aria-current', index + 1 === current() ? 'step' : 'false'));
    previous.disabled = current() <= 1;
    next.disabled = current() >= figures.length;
  }
  function move(by) {
    location.hash = current() + by;
    show();
  }
  previous.onclick = () => move(-1);
  next.onclick = () => move(1);
  onkeydown = ({ key }) => ({ ArrowLeft: previous, ArrowRight: next })[key]?.click();
  onhashchange = show;
  show();`;

function figure({ name, timeMs, file }: StepSummary, index: number): string {
  const picture = file
    ? `<a href="${file}"><img src="${file}" alt="${escapeMarkup(name)}" loading="lazy"></a>`
    : '<p>This stage has no picture.</p>';
  return `<figure><figcaption>${index + 1}. ${escapeMarkup(name)}, ${timeMs.toFixed(1)} ms</figcaption>${picture}</figure>`;
}

/** A page that shows the stages one at a time. It needs nothing but the pictures beside it. */
export function stepsPage(steps: readonly StepSummary[]): string {
  const links = steps.map(
    ({ name, timeMs }, index) =>
      `<li><a href="#${index + 1}">${escapeMarkup(name)} <span>${timeMs.toFixed(1)} ms</span></a></li>`,
  );
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>How the sheet was read</title>
<style>${STYLE}
</style>
<nav>
<h1>How the sheet was read</h1>
<button>Previous</button> <button>Next</button>
<ol>
${links.join('\n')}
</ol>
</nav>
<main>
${steps.map(figure).join('\n')}
</main>
<script>${SCRIPT}
</script>
</html>
`;
}
