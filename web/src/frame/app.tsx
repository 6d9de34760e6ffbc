import type { VNode } from 'preact';
import { useCell } from '../cell.js';
import { useRead } from '../live/use-read.js';
import { FixturePage } from '../spectator/fixture-page.js';
import { HomePage } from '../spectator/home-page.js';
import { TournamentPage } from '../spectator/tournament-page.js';
import { Masthead } from './masthead.js';
import { currentPath } from './navigation.js';
import { onDemand, type Page } from './on-demand.js';
import { match, type PageName } from './paths.js';

const pages: Record<PageName, Page> = {
  home: HomePage,
  tournament: TournamentPage,
  fixture: FixturePage,
  login: onDemand(async () => (await import('../account/account.js')).LoginPage),
  setup: onDemand(async () => (await import('../account/account.js')).SetupPage),
  console: onDemand(async () => (await import('../console/console.js')).ConsolePage),
  card: onDemand(async () => (await import('../console/console.js')).CardPage),
};

export function App(): VNode {
  const path = useCell(currentPath);
  const server = useRead<{ version: string; demo: boolean }>('/api/server').answer;
  const { name, id } = match(path) ?? { name: 'home', id: '' };
  const Shown = pages[name];
  return (
    <>
      <Masthead page={name} />
      {server?.demo && <p class="demo-notice">Made-up demo data: no team or result is real.</p>}
      <main class="page" tabIndex={-1}>
        <Shown key={path} id={id} />
      </main>
    </>
  );
}
