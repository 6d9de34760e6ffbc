import type { VNode } from 'preact';
import { navigate, useTitle } from '../frame/navigation.js';
import { client } from '../live/client.js';
import { Form } from './form.js';

/** The setup link's token is in the fragment, which no server or proxy ever logs. */
function linkToken(): string {
  return location.hash.slice(1);
}

async function createFounder(field: (name: string) => string): Promise<void> {
  await client.setUp({ token: linkToken(), name: field('name'), email: field('email'), password: field('password') });
  navigate('/console', 'replaceState');
}

export function SetupPage(): VNode {
  useTitle('Set up');
  if (!linkToken()) {
    return (
      <div class="state">
        <h1>This needs the setup link</h1>
        <p>A new server prints a one-time link when it starts. Open the whole of that link, or sign in if setup is already done.</p>
        <a class="button primary" href="/login">
          Sign in
        </a>
      </div>
    );
  }
  return (
    <Form
      title="Welcome to scorehub"
      lead="Create the founder’s account. It can do everything on this server, and this link works only once."
      action="Create account"
      submit={createFounder}
    >
      <label class="field">
        Your name
        <input name="name" type="text" autoComplete="name" maxLength={200} required />
      </label>
      <label class="field">
        Email
        <input name="email" type="email" autoComplete="username" required />
      </label>
      <label class="field">
        Password
        <input name="password" type="password" autoComplete="new-password" required />
      </label>
    </Form>
  );
}
