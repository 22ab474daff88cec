import { z } from 'zod'
import { userError } from '../messages/UserError'

export const MQTT_PRESETS = ['thingsStack', 'chirpStack'] as const
export type MqttPreset = (typeof MQTT_PRESETS)[number]

/** A LoRaWAN network inside Kagemap, on the simulated campus. */
export const SIMULATED_MQTT = 'simulated:mqtt'

/** How to reach a LoRaWAN network server. The password is no part of it. */
export const mqttSettingsSchema = z.object({
  preset: z.enum(MQTT_PRESETS).default('thingsStack'),
  url: z.string().max(2000).default(''),
  user: z.string().trim().max(200).default(''),
  /** Empty is the preset's. */
  topic: z.string().trim().max(500).default(''),
  /** Certificates in PEM that take the place of the usual authorities. */
  authority: z.object({ name: z.string(), pem: z.string() }).nullable().default(null),
  /** Apart from the radio's, since a receiver that stays on the desk must never place a tracker. */
  gnssPort: z.string().max(260).nullable().default(null),
})
export type MqttSettings = z.infer<typeof mqttSettingsSchema>

export const EXAMPLE_URLS: Record<MqttPreset, string> = {
  thingsStack: 'mqtts://au1.cloud.thethings.network',
  chirpStack: 'mqtt://192.168.1.10',
}

/** The topic of every uplink that the login may read. */
export function usualTopic({ preset, user }: Pick<MqttSettings, 'preset' | 'user'>): string {
  return preset === 'chirpStack' ? 'application/+/device/+/event/up' : `v3/${user || '+'}/devices/+/up`
}

export interface MqttAddress {
  /** With its port, and without a login, so that it may be shown and stored. */
  url: string
  tls: boolean
  host: string
  port: number
  user: string | null
  password: string | null
}

/** An error never repeats the text, which may hold a password. */
export function parseMqttUrl(text: string): MqttAddress {
  // Not `URL`: a user such as app@ttn, and a password with / or #, are pasted unescaped.
  const match = /^mqtt(s?):\/\/(?:(.*)@)?(\[[\da-f:.]+\]|[\w.-]+)(?::(\d{1,5}))?\/?$/i.exec(text.trim())
  if (!match) throw userError('mqtt.badUrl')
  const [, secure, login = '', name = '', portText] = match
  const tls = secure !== ''
  const port = Number(portText ?? (tls ? 8883 : 1883))
  if (port < 1 || port > 65_535) throw userError('mqtt.badUrl')
  const [user = '', ...password] = login.split(':')
  // An @ in a path or a query must not make the end of a password pass for the host.
  if (/[/?#]/.test(user) || /^\d*\/?[?#]\w+=/.test(password[0] ?? '')) throw userError('mqtt.badUrl')
  refuseKeyIn(user, name)
  return {
    url: `${tls ? 'mqtts' : 'mqtt'}://${name.toLowerCase()}:${port}`,
    tls,
    host: name.replace(/^\[|\]$/g, ''),
    port,
    user: unescaped(user) || null,
    password: unescaped(password.join(':')) || null,
  }
}

/**
 * An address as typed into the window. A server's console shows it without a scheme, which then follows from a
 * standard port, or else from what is usual for that server.
 */
export function parseTypedAddress(typed: string, preset: MqttPreset): MqttAddress {
  const text = typed.trim()
  if (text.includes('://')) return parseMqttUrl(text)
  const tls = text.endsWith(':8883') || (preset === 'thingsStack' && !text.endsWith(':1883'))
  return parseMqttUrl(`${tls ? 'mqtts' : 'mqtt'}://${text}`)
}

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}

export const isThingsStackKey = (text: string) => /NNSXS\./i.test(text)

/** For texts that are shown and stored. */
export function refuseKeyIn(...texts: string[]): void {
  if (texts.some(isThingsStackKey)) throw userError('mqtt.keyMisplaced')
}

export function checkTopic(topic: string): void {
  refuseKeyIn(topic)
  const levels = topic.split('/')
  const isSound = (level: string, index: number) =>
    level === '+' || (level === '#' && index === levels.length - 1) || !/[+#\p{Cc}]/u.test(level)
  if (topic === '' || !levels.every(isSound)) throw userError('mqtt.badTopic')
}

/** Whether a password for this server crosses a network in the clear. */
export function isUnprotected({ tls, host }: MqttAddress): boolean {
  return !tls && !/^(localhost|127(\.\d+){3}|::1)$/i.test(host)
}
