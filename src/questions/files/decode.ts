/** The bytes of a bank as text or as an XML tree. */
import { isUtf8 } from 'node:buffer';
import { XMLValidator } from 'fast-xml-parser';
import { InputError } from '../../base/errors.js';
import { decodeAs } from '../../io/code-page.js';
import { decodeText, utf16Order } from '../../io/text.js';
import { excerpt, Mistake } from '../problems.js';
import { childrenOf, type Element, parseMarkup } from '../text/markup.js';

/** The legacy code page that an XML file declares. Files are often saved again as Unicode, which then wins. */
function declaredCodePage(bytes: Uint8Array): string | undefined {
  const start = Buffer.from(bytes.subarray(0, 200)).toString('latin1');
  const label = /^\s*<\?xml[^>]*encoding=["']([\w-]+)/.exec(start)?.[1];
  if (label === undefined || /^(utf|(us-)?ascii)/i.test(label) || utf16Order(bytes) || isUtf8(bytes))
    return undefined;
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

export function decodeBank(bytes: Uint8Array, file: string, warn: (warning: string) => void): string {
  const codePage = declaredCodePage(bytes);
  const onGuess = (encoding: string) =>
    warn(
      `The encoding is not certain, and was taken for ${encoding}. If letters look wrong, save the bank as UTF-8.`,
    );
  return decodeText(codePage ? Buffer.from(decodeAs(bytes, codePage)) : bytes, file, { onGuess });
}

/** The name of the outermost element, if the text begins like XML. */
export function rootName(text: string): string | undefined {
  const start = text
    .slice(0, 20_000)
    .replace(/<\?[^]*?\?>|<!--[^]*?-->|<!DOCTYPE[^>[]*(\[[^]*?\]\s*)?>/gi, '');
  return /^\s*<(?:\w+:)?([\w-]+)[\s/>]/.exec(start)?.[1].toLowerCase();
}

/** The outermost element. A file that is cut short is refused, since it would lose questions silently. */
export function parseXml(text: string, part?: string): Element {
  const refusal = (problem: string) =>
    new InputError(
      part === undefined ? problem : `${excerpt(part, 120)}: ${problem}`,
      'Mend it, or export it again.',
    );
  if (/<!DOCTYPE[^>[]{0,500}\[[^\]]{0,5000}<!ENTITY/i.test(text.slice(0, 20_000)))
    throw refusal('It declares entities of its own, which are never expanded.');
  const verdict = XMLValidator.validate(text.replace(/^(\s+)(<\?xml[^>]*>)/, '$2$1'));
  if (verdict !== true)
    throw refusal(`Line ${verdict.err.line}: it is not well-formed XML (${excerpt(verdict.err.msg, 120)}).`);
  try {
    return childrenOf(parseMarkup(text, 'xml'))[0];
  } catch (error) {
    throw error instanceof Mistake ? refusal(error.message) : error;
  }
}
