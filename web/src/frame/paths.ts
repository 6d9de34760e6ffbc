/** The pages by name. web.go lists the same paths, so that each can be opened directly. */
const patterns = {
  home: /^\/$/,
  tournament: /^\/t\/([^/]+)$/,
  fixture: /^\/f\/([^/]+)$/,
  login: /^\/login$/,
  setup: /^\/setup$/,
  console: /^\/console$/,
  card: /^\/console\/([^/]+)$/,
};

export type PageName = keyof typeof patterns;

export function match(path: string): { name: PageName; id: string } | undefined {
  for (const [name, pattern] of Object.entries(patterns)) {
    const found = pattern.exec(path);
    // Topics spell ids in lower case.
    if (found) return { name: name as PageName, id: found[1]?.toLowerCase() ?? '' };
  }
  return undefined;
}

export function isPage(path: string): boolean {
  return match(path) !== undefined;
}
