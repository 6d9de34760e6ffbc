import { type Failure, ScorehubError, unreachable } from './error.js';

export type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

/** Makes one HTTP call, once. Every failure is a ScorehubError. */
export class Http {
  constructor(
    private readonly url: string,
    readonly timeoutMs: number,
  ) {}

  async call<Answer>(method: Method, path: string, body?: unknown, token?: string): Promise<Answer> {
    const headers: Record<string, string> = {};
    if (token !== undefined) headers.Authorization = `Bearer ${token}`;
    if (body !== undefined) headers['Content-Type'] = 'application/json';
    const request = { method, headers, body: body === undefined ? null : JSON.stringify(body) };

    let response: Response;
    let answer: unknown;
    try {
      response = await fetch(this.url + path, { ...request, signal: AbortSignal.timeout(this.timeoutMs) });
      answer = await response.json();
    } catch {
      // An answer that is not JSON came from a proxy or a captive portal, so the server was not reached.
      throw unreachable();
    }
    if (response.ok) return answer as Answer;
    throw isFailure(answer) ? new ScorehubError({ ...answer, status: response.status }) : unreachable();
  }
}

function isFailure(answer: unknown): answer is Omit<Failure, 'status'> {
  return typeof answer === 'object' && answer !== null && 'code' in answer && 'error' in answer;
}
