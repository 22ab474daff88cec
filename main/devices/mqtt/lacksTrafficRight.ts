import { userAgent } from '../../runtime/appFiles'
import type { MqttRequest } from './MqttLink'

const ANSWER_MS = 4000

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
        signal: AbortSignal.timeout(ANSWER_MS),
      },
    )
    // A proxy can refuse too, so only the server's own words count.
    return /(no|insufficient)_application_rights/.test(await response.text())
  } catch {
    return false
  }
}
