import DOMPurify from 'dompurify';

/** The server escapes users' text. Should it ever miss some, a hover still loads nothing and links only to commands. */
export function safeHtml(html: string): string {
  return DOMPurify.sanitize(html, {
    ALLOWED_TAGS: 'a br code em hr li ol p pre span strong table tbody td th thead tr ul'.split(' '),
    ALLOWED_ATTR: ['href', 'title', 'style', 'class'],
    ALLOWED_URI_REGEXP: /^command:/,
  });
}
