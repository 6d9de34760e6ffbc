import type { VNode } from 'preact';

/** As many as fixtures.css has colours for. */
const kits = 8;

/** Stands in for a club's badge: its initials, on a colour that its name always gives. */
export function Crest({ name = '' }: { name: string | undefined }): VNode {
  const initials = (name.match(/[\p{L}\p{N}]+/gu) ?? ['?']).slice(0, 2).map(([first]) => first);
  let hash = 0;
  for (const letter of name) hash = (hash * 31 + letter.charCodeAt(0)) % 9973;
  return <span class="crest" data-kit={name ? hash % kits : undefined} data-initials={initials.join('')} aria-hidden="true" />;
}
