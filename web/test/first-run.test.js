import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { founder, Server } from '../../client/js/test/server.js';
import { device, launch, open, press } from './browser.js';

describe('a new server', () => {
  let server, browser;
  before(async () => {
    browser = await launch();
    server = await Server.start({ founded: false });
  });
  after(() => Promise.all([browser?.close(), server?.remove()]));

  async function setUp(t, email, options) {
    const page = await open(await device(t, browser, server, options), `/setup${new URL(server.setupLink).hash}`);
    await page.getByLabel('Your name').fill('Fran Founder');
    await page.getByLabel('Email').fill(email);
    await page.getByLabel('Password').fill(founder.password);
    await press(page, 'Create account');
    return page;
  }

  it('says that it is empty, and not that it is a demo', async (t) => {
    const page = await open(await device(t, browser, server), '/');
    await page.getByText('Nothing is being played right now').waitFor();
    await page.getByText('No tournaments yet').waitFor();
    assert.equal(await page.getByText('demo data').count(), 0);
  });

  it('makes its founder from the printed link, once', async (t) => {
    const page = await setUp(t, founder.email);
    await page.getByText('Signed in as Fran Founder').waitFor();
    assert.equal(new URL(page.url()).hash, '');
    assert.equal((await server.call('GET', '/api/auth/me')).user.role, 'founder');

    const late = await setUp(t, 'latecomer@example.org', { expected: /status of 4\d\d/ });
    await late.getByRole('alert').waitFor();
    assert.equal(new URL(late.url()).pathname, '/setup');
  });
});
