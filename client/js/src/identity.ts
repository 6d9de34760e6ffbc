import type { Connection } from './connection.js';
import type { Credentials } from './credentials.js';
import { hasStatus } from './error.js';
import type { Session } from './session.js';

/** Keeps the socket signed in as the session's user. */
export class Identity {
  /** What the open socket last accepted. */
  private presented: Credentials | null = null;
  private refused: string | undefined;
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly session: Session,
    private readonly connection: Connection,
    private readonly accepted: () => void,
  ) {}

  /** Whether the session has a user for whom the socket holds no fresh token. */
  get due(): boolean {
    return Boolean(this.session.user) && Date.now() >= (this.presented?.renewAt ?? 0);
  }

  /** Presents a fresh token if the socket needs one. Answers the id of the socket's user, or null for nobody. */
  prove(): Promise<string | null> {
    const proved = this.turn.then(async () => {
      try {
        return await this.present();
      } catch (error) {
        if (!hasStatus(error, 401)) throw error;
        return this.present();
      }
    });
    this.turn = proved.catch(() => undefined);
    return proved;
  }

  /** The server no longer honours the socket's token, whatever this device's clock says. */
  expire(): void {
    if (!this.presented) return;
    this.refused = this.presented.token;
    this.presented = { ...this.presented, renewAt: 0 };
  }

  /** The socket is gone, and the next one starts as nobody. */
  forget(): void {
    this.presented = null;
  }

  /** Whether the socket carries the rights of someone other than this user. */
  isOtherThan(userId: string | undefined): boolean {
    return this.presented !== null && this.presented.user.id !== userId;
  }

  private async present(): Promise<string | null> {
    const credentials = await this.session.fresh(this.refused);
    if (!credentials) return null;
    // Two grants made within a second can have the same token, but never the same refresh token.
    if (credentials.refreshToken !== this.presented?.refreshToken) {
      try {
        await this.connection.ask({ type: 'auth', token: credentials.token });
      } catch (error) {
        if (hasStatus(error, 401)) this.refused = credentials.token;
        throw error;
      }
      this.presented = credentials;
      this.refused = undefined;
      this.accepted();
    }
    return credentials.user.id;
  }
}
