import type { PdfDocument } from '../document.js';

/**
 * Keeps what `draw` draws as a form XObject, instead of on the current page, and returns a function that
 * puts it on a page. A thousand sheets then hold one copy of their boxes. pdfkit has no call for this.
 */
export function recordStencil(document: PdfDocument, draw: () => void): () => void {
  const { page } = document;
  const { content, width, height } = page;
  const stencil = document.ref({
    Type: 'XObject',
    Subtype: 'Form',
    BBox: [0, 0, width, height],
    Resources: { Font: page.fonts },
  });
  page.content = stencil;
  draw();
  page.content = content;
  stencil.end(undefined);
  const name = `Stencil${stencil.id}`;
  return () => {
    document.page.xobjects[name] = stencil;
    document.addContent(`/${name} Do`);
  };
}
