import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { founder, Server } from '../../client/js/test/server.js';
import { device, interpose, launch, open, press, says, signIn } from './browser.js';

const phone = { viewport: { width: 360, height: 740 } };

describe('the pages', () => {
  let server, browser, scorer;
  before(async () => {
    browser = await launch();
    server = await Server.start();
    scorer = await server.scorer();
  });
  after(() => Promise.all([browser?.close(), server?.remove()]));

  /** Asks for a card while signed out, and is brought back to it after signing in. */
  async function openCard(context, { id }) {
    const card = await open(context, `/console/${id}`);
    await signIn(card, scorer);
    await says(card, 'Connection', 'Up to date');
    return card;
  }

  it('shows a goal scored in one page in another, and moves the table', async (t) => {
    const { tournament, fixtures } = await server.league([['Ashford', 'Brookvale'], ['Cinder Hill', 'Dunmore']]);
    await server.update(fixtures[0], { team_a_score: 1, team_b_score: 1, status: 'completed' });
    await server.update(fixtures[1], { status: 'live' });

    const spectator = await device(t, browser, server);
    const requests = [];
    spectator.on('request', (request) => requests.push(request.url()));
    const home = await open(spectator, '/');
    const league = home.getByRole('region', { name: tournament.name });
    const order = () => league.getByRole('rowheader').locator('bdi').allTextContents();
    await league.getByRole('row', { name: /Dunmore \+1/ }).waitFor();
    assert.deepEqual(await order(), ['Ashford', 'Brookvale', 'Cinder Hill', 'Dunmore']);
    await home.evaluate(() => {
      const { animate } = Element.prototype;
      window.glided = [];
      Element.prototype.animate = function (...how) {
        window.glided.push(this.querySelector('bdi').textContent);
        return animate.apply(this, how);
      };
    });

    const card = await open(await device(t, browser, server, phone), '/login');
    assert.equal(await card.evaluate(() => isSecureContext), false);
    await signIn(card, scorer);
    await card.getByRole('link', { name: /Cinder Hill/ }).click();
    await press(card, 'Goal for Dunmore');

    await league.getByRole('link', { name: /Cinder Hill 0 Dunmore 1/ }).waitFor();
    await league.getByRole('row', { name: /^1 ?up 2 places Dunmore \+3/ }).waitFor();
    assert.deepEqual(await order(), ['Dunmore', 'Ashford', 'Brookvale', 'Cinder Hill']);
    assert.ok((await home.evaluate(() => window.glided)).includes('Dunmore'));
    assert.deepEqual(requests.filter((url) => /console|account|leaderboard|fixtures/.test(url)), []);
  });

  it('takes plus, minus, note, status and undo from the card to the feed', async (t) => {
    const match = await server.match();
    const watching = await open(await device(t, browser, server), `/f/${match.id}`);
    const card = await openCard(await device(t, browser, server, phone), match);
    const steps = [
      ['Start match', '0–0 Mill Lane, Live'],
      ['Goal for Harbour Town', '1–0 Mill Lane, Live'],
      ['Goal for Mill Lane', '1–1 Mill Lane, Live'],
      ['Take one from Harbour Town', '0–1 Mill Lane, Live'],
      ['Finish match', '0–1 Mill Lane, Finished'],
      ['Undo', '0–1 Mill Lane, Live'],
      ['Undo', '1–1 Mill Lane, Live'],
    ];
    for (const [button, outcome] of steps) {
      await press(card, button);
      await says(watching, 'Score', `Harbour Town ${outcome}`);
    }
    await card.getByLabel('Note for the feed').fill('Floodlights have failed');
    await press(card, 'Add note');
    await card.getByRole('combobox', { name: 'Status' }).selectOption('Postponed');
    await says(watching, 'Score', '1–1 Mill Lane, Postponed');

    const feed = await watching.getByRole('region', { name: 'Match feed' }).getByRole('listitem').allInnerTexts();
    const withoutTimes = feed.map((line) => line.replace(/\d+:\d\d/, '').replace(/\s+/g, ' ').trim());
    assert.deepEqual(withoutTimes, [
      'Postponed',
      'Note Floodlights have failed',
      'Last change undone 1–1',
      'Last change undone',
      'Finished 0–1',
      'Score corrected 0–1',
      'Goal for Mill Lane 1–1',
      'Goal for Harbour Town 1–0',
      'Under way',
    ]);
    assert.equal(await server.stored(match), '1-1 postponed');
  });

  it('shows taps at once with no signal, and saves each once when it returns', async (t) => {
    const match = await server.match();
    const context = await device(t, browser, server, phone);
    const network = await interpose(context);
    await context.clock.install();
    const card = await openCard(context, match);

    network.silent = true;
    for (const button of ['Goal for Mill Lane', 'Goal for Mill Lane', 'Take one from Mill Lane', 'Goal for Harbour Town']) await press(card, button);
    await says(card, 'Score', 'Harbour Town 1–1 Mill Lane');
    await context.clock.fastForward(11_000);
    await says(card, 'Saving', '4 changes waiting');
    assert.equal(await server.stored(match), '0-0 scheduled');

    network.silent = false;
    await context.clock.fastForward(11_000);
    await says(card, 'Saving', 'All changes saved');
    assert.equal(await server.stored(match), '1-1 live');
  });

  it('puts a conflict to the scorer and overwrites nothing until they choose', async (t) => {
    const match = await server.update(await server.match(), { status: 'live', team_a_score: 2 });
    const context = await device(t, browser, server, phone);
    const network = await interpose(context);
    await context.clock.install();
    const card = await openCard(context, match);

    network.silent = true;
    await server.update(match, { team_a_score: 5 });
    await press(card, 'Take one from Harbour Town');
    await press(card, 'Finish match');
    network.silent = false;
    await context.clock.fastForward(11_000);

    const alert = card.getByRole('alert');
    assert.match(await alert.innerText(), /Someone else changed.*It is now\s+Harbour Town 5–0.*You expected\s+Harbour Town 1–0/s);
    assert.equal(await server.stored(match), '5-0 live');

    await press(card, 'Apply mine');
    await alert.filter({ hasText: 'Not saved: Mark as finished' }).waitFor();
    await press(card, 'Dismiss');
    await says(card, 'Saving', 'All changes saved');
    assert.equal(await server.stored(match), '4-0 live');
  });

  it('notices a socket that only looks open, by its missing heartbeats and on coming online', async (t) => {
    const match = await server.update(await server.match(), { status: 'live' });
    const context = await device(t, browser, server);
    const network = await interpose(context);
    await context.clock.install();
    const page = await open(context, `/f/${match.id}`);

    const alarms = [
      () => context.clock.fastForward(36_000),
      async () => {
        await page.evaluate(() => dispatchEvent(new Event('online')));
        await context.clock.fastForward(6_000);
      },
    ];
    for (const [goals, alarm] of alarms.entries()) {
      await says(page, 'Connection', 'Up to date');
      network.silent = true;
      await server.update(match, { team_a_score: goals + 1 });
      await alarm();
      await says(page, 'Connection', /Not live\. Scores as of \d/);
      await says(page, 'Score', `${goals}–0`);

      network.silent = false;
      await context.clock.fastForward(11_000);
      await says(page, 'Score', `${goals + 1}–0`);
    }
  });

  it('shares one sign-in among tabs, which refresh it once and sign out together', async (t) => {
    const context = await device(t, browser, server);
    const tabs = [await open(context, '/login'), await open(context, '/login')];
    await signIn(tabs[0], scorer);
    const inConsole = () => Promise.all(tabs.map((tab) => tab.getByText('Updates today').waitFor()));
    await inConsole();

    // The refresh is held back until both tabs have woken to an outdated token.
    let refreshes = 0;
    let release;
    const bothAwake = new Promise((resolve) => (release = resolve));
    await context.route('**/api/auth/refresh', async (route) => {
      refreshes++;
      await bothAwake;
      await route.continue();
    });
    await context.clock.setSystemTime(Date.now() + 14 * 60_000);
    await Promise.all(tabs.map((tab) => tab.reload()));
    await Promise.all(tabs.map((tab) => tab.getByRole('progressbar', { name: 'Loading your figures' }).waitFor()));
    release();
    await inConsole();
    assert.equal(refreshes, 1);

    await press(tabs[0], 'Sign out');
    await tabs[1].getByRole('heading', { name: 'Sign in' }).waitFor();
  });

  it('keeps markup in names and notes as text, and long names on a phone’s screen', async (t) => {
    const markup = '<img src=x onerror=alert(1)>';
    const { tournament, fixtures: [match] } = await server.league([[markup, 'W'.repeat(200)]], { name: markup });
    await server.update(match, { status: 'live', team_a_score: 1, team_b_score: 9_999, note: markup });

    const page = await openCard(await device(t, browser, server, phone), match);
    for (const address of [`/console/${match.id}`, '/console', '/', `/t/${tournament.id}`, `/f/${match.id}`]) {
      await page.goto(address);
      await page.locator('bdi', { hasText: markup }).first().waitFor();
      await page.waitForFunction(() => !document.querySelector('[role=progressbar]'));
      assert.equal(await page.locator('img').count(), 0, address);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), phone.viewport.width, address);
    }
  });

  it('says why a sign-in failed, and follows no link out of the site after one', async (t) => {
    const page = await open(await device(t, browser, server, { expected: /401/ }), '/login?next=//elsewhere.test/console');
    await signIn(page, { ...founder, password: 'not the password' });
    assert.match(await page.getByRole('alert').innerText(), /password/i);
    await signIn(page, founder);
    await page.waitForURL('/console');
  });

  it('has a page for what is absent, private or no address at all', async (t) => {
    const secret = await server.match({ visibility: 'private' });
    const page = await open(await device(t, browser, server, { expected: /404/ }), `/f/${secret.id}`);
    await page.getByRole('heading', { name: 'No such match' }).waitFor();
    await page.goto('/t/not-an-id');
    await page.getByRole('heading', { name: 'No such tournament' }).waitFor();

    assert.equal((await page.goto('/nowhere')).status(), 404);
    await page.getByRole('link', { name: 'See live scores' }).click();
    await page.getByRole('heading', { name: 'Live now' }).waitFor();
  });
});
