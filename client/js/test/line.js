import { EventEmitter, once } from 'node:events';
import WebSocket from 'ws';

/** A client's real sockets to the real server, with the faults that a network can put between them. */
export class Line extends EventEmitter {
  /** Every command that reached the server, and every message that reached the client. */
  sent = [];
  received = [];
  sockets = [];
  /** While set, a new socket is closed before it opens. */
  down = false;
  /** Decides what the client gets for each message: itself, another, or with undefined nothing. */
  deliver = (message) => message;

  WebSocket = (() => {
    const line = this;
    return class extends WebSocket {
      constructor(url) {
        super(url);
        line.sockets.push(this);
        if (line.down) queueMicrotask(() => this.terminate());
      }

      send(text) {
        line.sent.push(JSON.parse(text));
        super.send(text);
      }

      emit(event, ...details) {
        if (event !== 'message') return super.emit(event, ...details);
        const message = line.deliver(JSON.parse(details[0]));
        if (!message) return false;
        line.received.push(message);
        super.emit(event, Buffer.from(JSON.stringify(message)), false);
        return line.emit('message');
      }
    };
  })();

  cut() {
    this.sockets.at(-1).terminate();
  }

  commands(type) {
    return this.sent.filter((command) => command.type === type);
  }

  /** Whether a message from the server is the reply to a command of this type. */
  answers(message, type) {
    return this.commands(type).some(({ id }) => id === message.id);
  }

  /** Puts `fault` in the way of the next reply to a command of this type. */
  spoilReply(type, fault) {
    this.deliver = (message) => {
      if (!this.answers(message, type)) return message;
      this.deliver = (later) => later;
      return fault(message);
    };
  }

  async until(condition) {
    while (!condition()) await once(this, 'message');
  }
}

/** Subscribes, and gives a way to wait for the first view from now on that passes a check. */
export function follow(client, topic) {
  const changes = new EventEmitter();
  const followed = { view: undefined };
  followed.stop = client.subscribe(topic, (view) => {
    followed.view = view;
    changes.emit('view', view);
  });
  followed.until = (check) =>
    new Promise((resolve) => {
      const look = (view) => {
        if (!check(view)) return;
        changes.off('view', look);
        resolve(view);
      };
      changes.on('view', look);
      look(followed.view);
    });
  return followed;
}
