// The server escapes a worksheet's text in the Markdown of a hover. This is a second guard, for text from a link.

const TAGS = new Set(
  'p br hr strong em code pre span ul ol li h1 h2 h3 h4 table thead tbody tr th td img'.split(' '),
);

/** Keeps plain formatting, and the charts that are drawn into the text. Of all else, links too, only the words stay. */
export function sanitizeHTML(html: string): string {
  const { body } = new DOMParser().parseFromString(html, 'text/html');
  for (const found of body.querySelectorAll('*')) {
    if (!TAGS.has(found.localName)) found.replaceWith(found.textContent ?? '');
    for (const { name, value } of [...found.attributes]) {
      const isKept =
        name === 'align' || name === 'alt' || (name === 'src' && value.startsWith('data:image/'));
      if (!isKept) found.removeAttribute(name);
    }
  }
  return body.innerHTML;
}
