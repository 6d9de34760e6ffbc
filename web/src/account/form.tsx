import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { sentence } from '../wording.js';

interface FormProps {
  title: string;
  lead: string;
  action: string;
  submit: (field: (name: string) => string) => Promise<unknown>;
  children: ComponentChildren;
}

/** A page that is one form. A refusal is shown beside the button, and what was typed stays. */
export function Form({ title, lead, action, submit, children }: FormProps): VNode {
  const [busy, setBusy] = useState(false);
  const [refusal, setRefusal] = useState('');

  async function send(form: HTMLFormElement): Promise<void> {
    const fields = new FormData(form);
    setBusy(true);
    setRefusal('');
    try {
      await submit((name) => fields.get(name) as string);
    } catch (error) {
      setRefusal(sentence(error));
    } finally {
      setBusy(false);
    }
  }

  return (
    <form
      class="form panel"
      onSubmit={(event) => {
        event.preventDefault();
        if (!busy) void send(event.currentTarget);
      }}
    >
      <h1>{title}</h1>
      <p class="lead">{lead}</p>
      {children}
      {refusal && (
        <p class="refusal" role="alert">
          {refusal}
        </p>
      )}
      <button class="button primary" type="submit" aria-busy={busy}>
        {action}
      </button>
    </form>
  );
}
