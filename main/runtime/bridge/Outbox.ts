import type { WireMessage } from '../../../common/bridge/wire'

/** Sends one message at a time, in order. While a client lags, only the newest value of each topic waits. */
export class Outbox {
  private readonly waiting = new Map<string | symbol, WireMessage>()
  private sending = false

  constructor(private readonly send: (message: WireMessage) => Promise<void>) {}

  post(message: WireMessage): void {
    // A newer value takes the older one's place, so it still precedes the reply to the call that caused it.
    this.waiting.set('topic' in message ? message.topic : Symbol(), message)
    if (!this.sending) void this.drain()
  }

  private async drain(): Promise<void> {
    this.sending = true
    for (const [key, message] of this.waiting) {
      this.waiting.delete(key)
      await this.send(message)
    }
    this.sending = false
  }
}
