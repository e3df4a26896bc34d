/** The part of LaTeX's siunitx that text2qti offers, as plain TeX: `\num{1.2e5}`, `\si{m/s}` and `\SI{3}{N.m}`. */

const GROUP = String.raw`\{((?:[^{}]|\{[^{}]*\})*)\}`;
const UNITS: Record<string, string> = {
  degree: '{}^{\\circ}',
  celsius: '{}^{\\circ}C',
  fahrenheit: '{}^{\\circ}F',
  ohm: '\\Omega ',
  micro: '\\upmu ',
};

const number = (text: string) => text.replace(/[eE]\+?(-?\d+)$/, '\\times 10^{$1}');

function unit(text: string): string {
  const named = text.replace(/\\(degree|celsius|fahrenheit|ohm|micro)\b/g, (_, name: string) => UNITS[name]);
  return `\\mathrm{${named.replaceAll('.', '{\\cdot}')}}`;
}

export function expandSiunitx(tex: string): string {
  return tex
    .replace(new RegExp(String.raw`\\SI${GROUP}${GROUP}`, 'g'), (_, amount: string, name: string) => {
      return `${number(amount)}${name === '\\degree' ? '' : '\\,'}${unit(name)}`;
    })
    .replace(new RegExp(String.raw`\\si${GROUP}`, 'g'), (_, name: string) => unit(name))
    .replace(new RegExp(String.raw`\\num${GROUP}`, 'g'), (_, amount: string) => number(amount));
}
