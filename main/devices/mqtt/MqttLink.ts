import { randomBytes } from 'node:crypto'
import type { MqttClient } from 'mqtt'
import { notice, type Notice } from '../../../common/messages/Notice'
import { userError, UserError } from '../../../common/messages/UserError'
import type { MqttAddress } from '../../../common/stored/mqtt'
import { userAgent } from '../../runtime/appFiles'
import { Link } from '../serial/Link'

const ANSWER_MS = 10_000
/** A dead connection is noticed within one and a half times this. */
const KEEP_ALIVE_S = 15
const MQTT_3_1_1 = 4
const REFUSED_LOGIN: unknown[] = [4, 5]

export interface MqttRequest {
  /** Its own user and password are not read. */
  address: MqttAddress
  topic: string
  user: string | null
  password: string | null
  /** Certificates in PEM that take the place of the usual authorities. */
  authority: string | null
}

export interface MqttMessage {
  bytes: Buffer
  /** The broker had it in store, so it is of some time before the subscription. */
  retained: boolean
}

/** One subscription on one connection to a broker. Nothing is ever published. */
export class MqttLink extends Link {
  private constructor(
    url: string,
    private readonly client: MqttClient,
  ) {
    super(url)
    const lose = () => this.end(notice('mqtt.lost', { url }))
    client.on('close', lose).on('error', lose)
  }

  /** Resolves once the broker has granted the subscription. A message may come just before that. */
  static async open(
    request: MqttRequest,
    onMessage: (message: MqttMessage) => void,
    signal: AbortSignal,
  ): Promise<MqttLink> {
    const { address, topic, user, password, authority } = request
    const { default: mqtt } = await import('mqtt')
    if (signal.aborted) throw userError('error.cancelled')
    const client = mqtt.connect({
      protocol: address.tls ? 'mqtts' : 'mqtt',
      host: address.host,
      port: address.port,
      username: user ?? undefined,
      password: password ?? undefined,
      ca: authority ?? undefined,
      rejectUnauthorized: true,
      // The Things Stack speaks nothing newer, and no QoS but 0.
      protocolVersion: MQTT_3_1_1,
      clientId: `kagemap${randomBytes(8).toString('hex')}`,
      keepalive: KEEP_ALIVE_S,
      reconnectPeriod: 0,
    })
    client.on('message', (_topic, bytes, { retain }) => onMessage({ bytes, retained: retain }))

    let loggedIn = false
    let giveUp = () => {}
    const timer = setTimeout(() => giveUp(), ANSWER_MS)
    const cancel = () => giveUp()
    signal.addEventListener('abort', cancel)
    try {
      return await new Promise((resolve, reject) => {
        giveUp = () => reject(Object.assign(new Error('No answer'), { code: 'ETIMEDOUT' }))
        client.on('error', reject).on('close', () => reject(new Error('Closed')))
        client.once('connect', () => {
          loggedIn = true
          client.subscribe(topic, { qos: 0 }, (error) =>
            error ? reject(error) : resolve(new MqttLink(address.url, client)),
          )
        })
      })
    } catch (error) {
      client.end(true)
      if (signal.aborted) throw userError('error.cancelled')
      throw new UserError(
        loggedIn ? notice('mqtt.topicRefused', { url: address.url, topic }) : explainFailure(error, request),
      )
    } finally {
      clearTimeout(timer)
      signal.removeEventListener('abort', cancel)
    }
  }

  write(): void {}

  protected async release(): Promise<void> {
    this.client.end(true)
  }
}

/** Only the error's code is passed on: its text is a library's, and could quote the login. */
function explainFailure(error: unknown, { address: { url, tls }, password }: MqttRequest): Notice {
  const reason = (error as { code?: string | number }).code
  if (REFUSED_LOGIN.includes(reason))
    return notice(password === null ? 'mqtt.needsLogin' : 'mqtt.loginRefused', { url })
  const code = String(reason ?? 'ECONNRESET')
  if (typeof reason === 'number') return notice('mqtt.refused', { url, code })
  if (/^(ENOTFOUND|EAI_)/.test(code)) return notice('mqtt.noSuchHost', { url })
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID') return notice('mqtt.otherName', { url })
  if (/^CERT_(HAS_EXPIRED|NOT_YET_VALID)$/.test(code)) return notice('mqtt.outOfDate', { url })
  if (/CERT_|_CERT$|UNABLE_TO_|INVALID_CA/.test(code) && !code.includes('ALERT'))
    return notice('mqtt.untrusted', { url, code })
  if (/^(ECONNRESET|EPIPE|EPROTO|ERR_SSL_)/.test(code))
    return notice(tls ? 'mqtt.noTls' : 'mqtt.hungUp', { url })
  return notice('mqtt.unreachable', { url, code })
}

const RIGHTS_ANSWER_MS = 4000

/**
 * Whether The Things Stack says that a key lacks the right to read its application's traffic. Over MQTT, such a key
 * may log in and subscribe, and then gets nothing. Listing a device's downlink queue takes the same right, which is
 * checked before the device is looked up, and is served by the same host. False proves nothing.
 */
export async function lacksTrafficRight(
  { address, user, password }: MqttRequest,
  fetch: (url: string, init: RequestInit) => Promise<Response>,
): Promise<boolean> {
  const host = address.host.includes(':') ? `[${address.host}]` : address.host
  const application = encodeURIComponent(user?.split('@')[0] ?? '')
  try {
    const response = await fetch(
      `https://${host}/api/v3/as/applications/${application}/devices/kagemap/down`,
      {
        headers: { Authorization: `Bearer ${password}`, 'User-Agent': userAgent() },
        credentials: 'omit',
        redirect: 'error',
        signal: AbortSignal.timeout(RIGHTS_ANSWER_MS),
      },
    )
    // A proxy can refuse too, so only the server's own words count.
    return /(no|insufficient)_application_rights/.test(await response.text())
  } catch {
    return false
  }
}
