import { X509Certificate } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import type { NamedFile } from '../../../../common/bridge/call'
import type { CallResult } from '../../../../common/bridge/contract'
import { notice } from '../../../../common/messages/Notice'
import { userError } from '../../../../common/messages/UserError'
import {
  checkTopic,
  isThingsStackKey,
  parseMqttUrl,
  parseTypedAddress,
  refuseKeyIn,
  usualTopic,
  type MqttAddress,
  type MqttSettings,
} from '../../../../common/stored/mqtt'
import { MqttConnection } from '../../../devices/mqtt/MqttConnection'
import { lacksTrafficRight, type MqttRequest } from '../../../devices/mqtt/MqttLink'
import type { HeardUplink } from '../../../survey/capture/Recorder'
import type { Context } from '../../Context'
import { readMessage } from './readMessage'

/** How long a test listens for an uplink. Most trackers send less often, so hearing none is no failure. */
const LISTEN_MS = 4000

/**
 * The window's login to a network server. A password belongs to one server's address, so changing the address
 * never sends it elsewhere. It is held here and in the host's secret store, and in no preference or topic.
 */
export class MqttAccount {
  private readonly passwords = new Map<string, string>()

  constructor(private readonly context: Pick<Context, 'host' | 'preferences' | 'publisher'>) {
    this.publish()
  }

  private get settings(): MqttSettings {
    return this.context.preferences.value.mqtt
  }

  async change(patch: Partial<MqttSettings>): Promise<void> {
    const address = patch.url?.trim()
      ? parseTypedAddress(patch.url, patch.preset ?? this.settings.preset)
      : null
    const url = patch.url === undefined ? {} : { url: address?.url ?? '' }
    const change = { ...patch, ...url, ...(address?.user && { user: address.user }) }
    refuseKeyIn(change.user ?? '', change.gnssPort ?? '')
    if (change.topic) checkTopic(change.topic)
    this.context.preferences.update((draft) => Object.assign(draft.mqtt, change))
    if (address?.password) await this.setPassword(address.password)
    this.publish()
  }

  async setPassword(password: string | null): Promise<void> {
    const { url } = this.address()
    if (password === null) this.passwords.delete(url)
    else this.passwords.set(url, password)
    await this.context.host.secrets?.save(url, password)
    this.publish()
  }

  setAuthority(file: NamedFile | null): void {
    const authority = file && { name: file.name, pem: certificatesOf(file) }
    this.context.preferences.update((draft) => (draft.mqtt.authority = authority))
  }

  async request(): Promise<MqttRequest> {
    const { settings } = this
    const address = this.address()
    const password =
      this.passwords.get(address.url) ?? (await this.context.host.secrets?.load(address.url)) ?? null
    return {
      address,
      topic: settings.topic || usualTopic(settings),
      user: settings.user || null,
      password,
      authority: address.tls ? (settings.authority?.pem ?? null) : null,
    }
  }

  async test(): Promise<CallResult<'mqtt.test'>> {
    const request = await this.request()
    const connection = MqttConnection.to(request)
    let unreadable = false
    const heard = new Promise<HeardUplink>((resolve) => {
      connection.messages.add((message) => {
        // A retained uplink shows what the device sends as well as a live one does.
        const uplink = readMessage({ ...message, retained: false })
        if (typeof uplink === 'string') unreadable = true
        else resolve(uplink)
      })
    })
    try {
      await connection.open()
      const uplink = await Promise.race([heard, sleep(LISTEN_MS, null, { ref: false })])
      const { topic } = request
      if (!uplink && unreadable) return { level: 'warning', text: notice('mqtt.test.notUplinks', { topic }) }
      if (!uplink) return await this.explainQuiet(request)
      const facts = { device: uplink.device, count: uplink.receptions.length }
      return uplink.position
        ? { level: 'info', text: notice('mqtt.test.placed', facts) }
        : { level: 'warning', text: notice('mqtt.test.unplaced', facts) }
    } finally {
      await connection.close()
    }
  }

  private async explainQuiet(request: MqttRequest): Promise<CallResult<'mqtt.test'>> {
    const { topic, password } = request
    if (!isThingsStackKey(password ?? ''))
      return { level: 'info', text: notice('mqtt.test.quiet', { topic }) }
    if (await lacksTrafficRight(request, this.context.host.fetch ?? fetch))
      throw userError('mqtt.noTrafficRight')
    return { level: 'warning', text: notice('mqtt.test.unproven', { topic }) }
  }

  private address(): MqttAddress {
    if (this.settings.url === '') throw userError('mqtt.startHint')
    return parseMqttUrl(this.settings.url)
  }

  private publish(): void {
    const { host, publisher } = this.context
    const { url } = this.settings
    publisher.publish(
      'mqttPassword',
      host.secrets?.has(url) ? 'stored' : this.passwords.has(url) ? 'untilQuit' : 'none',
    )
  }
}

/** The certificates of a PEM or DER file, and nothing else that it holds, such as a private key. */
export function certificatesOf({ name, bytes }: NamedFile): string {
  const file = Buffer.from(bytes)
  const blocks = file.toString('latin1').match(/-----BEGIN CERTIFICATE-----[^-]*-----END CERTIFICATE-----/g)
  try {
    return (blocks ?? [file]).map((block) => new X509Certificate(block).toString()).join('')
  } catch {
    throw userError('mqtt.notCertificate', { name })
  }
}
