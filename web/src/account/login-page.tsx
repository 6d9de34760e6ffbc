import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { useCell } from '../cell.js';
import { navigate, useTitle } from '../frame/navigation.js';
import { match } from '../frame/paths.js';
import { client, currentUser } from '../live/client.js';
import { Form } from './form.js';

/** Where to go once signed in: the page named by `?next=`, if it is one of ours that leads somewhere. */
function destination(): string {
  const next = new URLSearchParams(location.search).get('next') ?? '';
  const page = match(next);
  return page && page.name !== 'login' ? next : '/console';
}

export function LoginPage(): VNode {
  useTitle('Sign in');
  const user = useCell(currentUser);
  useEffect(() => {
    if (user) navigate(destination(), 'replaceState');
  }, [user]);
  return (
    <Form
      title="Sign in"
      lead="For scorers and organizers. Watching needs no account."
      action="Sign in"
      submit={(field) => client.signIn({ email: field('email'), password: field('password') })}
    >
      <label class="field">
        Email
        <input name="email" type="email" autoComplete="username" required />
      </label>
      <label class="field">
        Password
        <input name="password" type="password" autoComplete="current-password" required />
      </label>
    </Form>
  );
}
