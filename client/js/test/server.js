// Starts the real binary, with a PostgreSQL and a Redis of its own, and sets up what a test needs in it.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { access, chmod, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const binary = process.env.SCOREHUB_BIN ?? fileURLToPath(new URL('../../../bin/scorehub', import.meta.url));
const startMs = 60_000;

export const founder = { email: 'founder@example.org', password: 'a made-up passphrase' };

export class Server {
  url = '';
  setupLink = '';
  #folder;
  #flags;
  #founded;
  #process;
  #token;

  /** With `founded: false` the server has no account yet, and `setupLink` is the link that it printed. */
  static async start({ flags = [], founded = true } = {}) {
    await access(binary).catch(() => assert.fail(`${binary} is missing: run "make build", or set SCOREHUB_BIN`));
    const server = new Server();
    server.#flags = flags;
    server.#founded = founded;
    server.#folder = await mkdtemp(path.join(tmpdir(), 'scorehub-'));
    // Under root, PostgreSQL runs as another user, who must be able to get in.
    await chmod(server.#folder, 0o755);
    await server.serve().catch(async (error) => {
      await server.remove();
      throw error;
    });
    return server;
  }

  /** Runs the server; after `stop`, on the same data and address. */
  async serve() {
    const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('SCOREHUB_')));
    if (this.#founded) Object.assign(env, { SCOREHUB_FOUNDER_EMAIL: founder.email, SCOREHUB_FOUNDER_PASSWORD: founder.password });
    const listen = this.url ? new URL(this.url).host : '127.0.0.1:0';
    const child = spawn(binary, ['serve', '--listen', listen, '--data', path.join(this.#folder, 'data'), ...this.#flags], { env });
    this.#process = child;

    let printed = '';
    let log = '';
    child.stderr.on('data', (text) => (log = (log + text).slice(-4_000)));
    await new Promise((resolve, reject) => {
      setTimeout(() => reject(new Error(`the server was not ready in ${startMs} ms:\n${log}`)), startMs).unref();
      child.on('error', reject);
      child.on('close', (code) => reject(new Error(`the server exited with ${code}:\n${log}`)));
      child.stdout.on('data', (text) => {
        printed += text;
        const url = /(http:\/\/[\d.]+:\d+)\D/.exec(printed)?.[1];
        this.setupLink = /(http:\S+\/setup#\S+)\s/.exec(printed)?.[1] ?? '';
        if (!url || !(this.#founded || this.setupLink)) return;
        this.url = url;
        resolve();
      });
    });
  }

  async stop() {
    const child = this.#process;
    if (!child?.pid || child.exitCode !== null || child.signalCode !== null) return;
    child.kill('SIGTERM');
    await once(child, 'exit');
  }

  async remove() {
    await this.stop();
    await rm(this.#folder, { recursive: true, force: true });
  }

  /** Calls a route as the founder, without the client under test. */
  async call(method, route, body) {
    this.#token ??= this.#fetch('POST', '/api/auth/login', founder).then(({ token }) => token);
    return this.#fetch(method, route, body, await this.#token);
  }

  /** A football league of its own, with a fixture for each pair of team names. */
  async league(pairs, settings = {}) {
    const name = `Made-up League ${randomUUID().slice(0, 8)}`;
    const { tournament } = await this.call('POST', '/api/tournaments', { name, sport: 'football', ...settings });
    const fixtures = [];
    for (const [team_a, team_b] of pairs) {
      fixtures.push((await this.call('POST', `/api/tournaments/${tournament.id}/fixtures`, { team_a, team_b })).fixture);
    }
    return { tournament, fixtures };
  }

  async match(settings) {
    return (await this.league([['Harbour Town', 'Mill Lane']], settings)).fixtures[0];
  }

  /** A new account that may score football. */
  async scorer() {
    const account = { email: `${randomUUID()}@example.org`, password: 'another made-up passphrase' };
    await this.call('POST', '/api/superadmin/moderators', { ...account, name: 'Sam Scorer', role: 'moderator', assigned_sports: ['football'] });
    return account;
  }

  async update({ id }, change) {
    return (await this.call('POST', `/api/moderator/fixtures/${id}/update-score`, change)).fixture;
  }

  /** What is stored for a fixture, as in `2-1 live`. */
  async stored({ id }) {
    const { fixture } = await this.call('GET', `/api/fixtures/${id}`);
    return `${fixture.team_a_score}-${fixture.team_b_score} ${fixture.status}`;
  }

  async #fetch(method, route, body, token) {
    const headers = { 'Content-Type': 'application/json', ...(token && { Authorization: `Bearer ${token}` }) };
    const response = await fetch(this.url + route, { method, headers, body: JSON.stringify(body) });
    const answer = await response.json();
    assert.ok(response.ok, `${method} ${route}: ${response.status} ${answer.error}`);
    return answer;
  }
}
