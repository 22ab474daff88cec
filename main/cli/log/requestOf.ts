import { notice } from '../../../common/messages/Notice'
import { userError } from '../../../common/messages/UserError'
import { staysAtStation, takesSetting } from '../../../common/radio/RadioModel'
import { radioProfileSchema } from '../../../common/radio/RadioProfile'
import { isUnprotected, parseMqttUrl, refuseKeyIn, SIMULATED_MQTT } from '../../../common/stored/mqtt'
import { readBytes } from '../../runtime/files'
import { certificatesOf } from '../../workbench/field/capture/MqttAccount'
import {
  latestCaptureId,
  type CaptureRequest,
  type NetworkSource,
  type RadioSource,
} from '../../workbench/field/capture/openSurvey'
import { modelOf, storedProfile } from '../../workbench/field/devices/profiles'
import { parseGiven } from '../flags'
import { profileOf, type RadioFlags } from '../radioOptions'
import { parseStation } from '../study/modelFlags'
import { warn } from '../terminal'

export interface LogFlags extends Partial<RadioFlags> {
  mqtt?: string
  topic?: string
  mqttUser?: string
  mqttCa?: string
  mqttPassword?: string
  password?: string
  device?: string
  gnss?: string
  gnssBaud?: string
  out: string
  station?: string
  name?: string
  resume?: boolean
}

export async function requestOf(flags: LogFlags): Promise<CaptureRequest> {
  const { gnssBaud, station, mqtt } = flags
  if ((flags.password ?? flags.mqttPassword) !== undefined) throw userError('mqtt.passwordFlag')
  if (mqtt !== undefined && flags.radio !== undefined) throw userError('capture.log.twoSources')
  return {
    gnssPort: flags.gnss ?? null,
    gnssBaudRate: parseGiven(radioProfileSchema.shape.baudRate.unwrap().unwrap(), '--gnss-baud', gnssBaud),
    station: station === undefined ? undefined : parseStation(station),
    name: flags.name?.trim() || undefined,
    resume: flags.resume ? await latestCaptureId(flags.out) : undefined,
    ...(mqtt === undefined ? await radioOf(flags) : await networkOf(mqtt, flags)),
  }
}

async function radioOf(flags: LogFlags): Promise<RadioSource> {
  const { radio, gnss, topic, mqttUser, mqttCa, device } = flags
  if (radio === undefined) throw userError('capture.log.noSource')
  if (/^mqtts?:/i.test(radio) || (topic ?? mqttUser ?? mqttCa ?? device) !== undefined)
    throw userError('mqtt.needsMqttFlag')
  const profile = profileOf({ ...flags, radio }, await storedProfile(flags.out))
  const model = modelOf(profile)
  const atStation = staysAtStation(model, profile)
  if (!atStation && gnss === undefined)
    throw userError(takesSetting(model, 'mesh') ? 'capture.log.meshNeedsGnss' : 'capture.log.needsGnss')
  if (atStation && gnss !== undefined) warn(notice('capture.log.gnssUnused'))
  return { radioPort: radio, profile }
}

async function networkOf(url: string, { topic, mqttUser, mqttCa, device }: LogFlags): Promise<NetworkSource> {
  refuseKeyIn(device ?? '')
  if (url === SIMULATED_MQTT) return { mqtt: url, device }
  const address = parseMqttUrl(url)
  if (topic === undefined) throw userError('mqtt.needsTopic')
  const password = address.password ?? (process.env.KAGEMAP_MQTT_PASSWORD || null)
  if (address.password !== null) warn(notice('mqtt.passwordInUrl'))
  if (password !== null && isUnprotected(address)) warn(notice('mqtt.unprotected'))
  // The Things Stack names the user in its topics.
  const userOfTopic = password === null ? undefined : /^v3\/([^/+#]+)\//.exec(topic)?.[1]
  const user = mqttUser ?? address.user ?? userOfTopic ?? null
  const authority =
    mqttCa === undefined ? null : certificatesOf({ name: mqttCa, bytes: await readBytes(mqttCa) })
  return { mqtt: { address, topic, user, password, authority }, device }
}
