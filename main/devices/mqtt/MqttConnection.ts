import { setTimeout as sleep } from 'node:timers/promises'
import { userError } from '../../../common/messages/UserError'
import { checkTopic, refuseKeyIn } from '../../../common/stored/mqtt'
import { Listeners } from '../../runtime/Listeners'
import { Connection } from '../serial/Connection'
import type { Link } from '../serial/Link'
import { MqttLink, type MqttMessage, type MqttRequest } from './MqttLink'

/** A shared server must not be hammered while it is down or refuses the key. */
const BACK_OFF = { firstMs: 125, mostMs: 8000 }

/** Opens one subscription, as `MqttLink.open` does. */
type Subscribe = (onMessage: (message: MqttMessage) => void, signal: AbortSignal) => Promise<Link>

/** A subscription that is kept up. Whatever is published while it is down never arrives. */
export class MqttConnection extends Connection {
  readonly messages: Listeners<MqttMessage>
  private readonly closed: AbortController

  constructor(
    url: string,
    private readonly topic: string,
    subscribe: Subscribe,
  ) {
    const messages = new Listeners<MqttMessage>()
    const closed = new AbortController()
    const open = patiently(() => subscribe((message) => messages.emit(message), closed.signal), closed.signal)
    super({ list: async () => [], open }, url, { baudRate: 0, controlLinesOff: false })
    this.messages = messages
    this.closed = closed
  }

  /** Not yet open. Throws if the request cannot be right. */
  static to(request: MqttRequest): MqttConnection {
    const { address, topic, user, password, authority } = request
    checkTopic(topic)
    refuseKeyIn(user ?? '')
    if (password !== null && user === null) throw userError('mqtt.needsUser')
    if (authority !== null && !address.tls) throw userError('mqtt.authorityWithoutTls')
    return new MqttConnection(address.url, topic, (onMessage, signal) =>
      MqttLink.open(request, onMessage, signal),
    )
  }

  override close(): Promise<void> {
    this.closed.abort()
    return super.close()
  }

  protected async setUp(): Promise<string> {
    return `MQTT, ${this.topic}`
  }
}

/** Waits longer after each failure. A server that has never worked is asked only once: the fault is in the settings. */
function patiently(open: () => Promise<Link>, signal: AbortSignal): () => Promise<Link> {
  let first: Promise<Link> | undefined
  let hasWorked = false
  let waitMs = 0
  return async () => {
    await sleep(waitMs, undefined, { signal }).catch(() => {
      throw userError('error.cancelled')
    })
    if (hasWorked) waitMs = Math.min(BACK_OFF.mostMs, 2 * waitMs || BACK_OFF.firstMs)
    const link = await (hasWorked ? open() : (first ??= open()))
    hasWorked = true
    waitMs = 0
    return link
  }
}
