import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Mistake, Unprintable } from '../../../src/questions/problems.js';
import { parseText } from '../../../src/questions/text/parse-text.js';
import { inlinesOf, plainText } from '../../../src/questions/text/rich-text.js';

const parse = (text, notation) => parseText(text, notation, () => new Uint8Array(1));
const formulasIn = (text, notation) => inlinesOf(parse(text, notation)).flatMap(({ source }) => source ?? []);
const stylesIn = (text, notation) =>
  parse(text, notation)[0]
    .inlines.filter(({ style }) => Object.keys(style).length > 0)
    .map(({ text, style }) => `${text} ${Object.keys(style)}`);

describe('the text of a bank', () => {
  it('keeps emphasis', () => {
    expect(stylesIn('*a* **b** `c` ~~d~~ x<sub>e</sub>', 'markdown')).toEqual([
      'a italic',
      'b bold',
      'c code',
      'd strike',
      'e script',
    ]);
    expect(stylesIn('<b>a<i>b</b> <span style="text-decoration: underline">c</span>', 'html')).toEqual([
      'a bold',
      'b bold,italic',
      'c underline',
    ]);
  });

  it('leaves HTML in Markdown and plain text as it was typed', () => {
    const typed = '<script>alert(1)</script> <img src="/etc/passwd"> <b>x</b>';
    for (const notation of ['markdown', 'plain']) expect(plainText(parse(typed, notation))).toBe(typed);
  });

  it('prints nothing of HTML that a browser would hide', () => {
    expect(
      plainText(
        parse('a<script>x</script><style>y</style><span style="display:none">key</span><!-- z -->b', 'html'),
      ),
    ).toBe('ab');
  });

  it.each([
    ['markdown', '$a_1 * b_2$ and \\(c\\) and \\SI{3}{m}', ['a_1 * b_2', 'c', '\\SI{3}{m}']],
    ['markdown', 'Then\n$$\nx\n- 1\n$$', ['x - 1']],
    ['markdown', 'It costs $5 or $6, `$x$` and \\$y\\$ \\[sic\\]', []],
    ['html', '\\(a<span>&lt;</span><br>b\\) <code>\\(c\\)</code> $5 or $6', ['a<\nb']],
    ['html', '<img src="https://lms.example/equation_images/x%255E2">', ['x^2']],
    ['auto', 'If $x^2$ is $a_b = $c', ['x^2']],
  ])('finds the formulas in %s %j', (notation, text, expected) => {
    expect(formulasIn(text, notation)).toEqual(expected);
  });

  it('marks list items so that they cannot be taken for questions or choices', () => {
    const markers = (html) => parse(html, 'html')[0].items.map(({ marker }) => marker);
    expect(markers('<ol start="3"><li>a<li>b</ol>')).toEqual(['(3)', '(4)']);
    expect(markers('<ol type="I"><li>a<li>b</ol>')).toEqual(['(I)', '(II)']);
  });

  it('takes the size of a picture in any unit', () => {
    expect(inlinesOf(parse('![](a.png){width=1in}', 'markdown'))[0].widthPt).toBe(72);
    expect(inlinesOf(parse('<img src="a.png" height="100">', 'html'))[0].heightPt).toBe(75);
  });

  it('gives text or a problem for any soup of markup', () => {
    const part = fc.constantFrom(
      ...'<p> </p> <table> <tr> <td> </table> <ol> <li> <pre> <math> <img> <b> $ $$ \\( \\) * ` | - > # x & \n'.split(
        ' ',
      ),
      ' ',
    );
    fc.assert(
      fc.property(
        fc.array(part, { maxLength: 40 }),
        fc.constantFrom('markdown', 'markdown+html', 'html', 'auto', 'plain'),
        (parts, notation) => {
          try {
            expect(plainText(parse(parts.join(''), notation))).toBeTypeOf('string');
          } catch (error) {
            if (!(error instanceof Unprintable || error instanceof Mistake)) throw error;
          }
        },
      ),
    );
  });
});
