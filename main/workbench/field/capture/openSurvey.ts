import { homedir, tmpdir } from 'node:os'
import { join } from 'node:path'
import type { CaptureSource } from '../../../../common/bridge/capture'
import { formatLocalTime } from '../../../../common/format'
import type { LatLon } from '../../../../common/geo/LatLon'
import { distanceM } from '../../../../common/geo/LocalFrame'
import { userError } from '../../../../common/messages/UserError'
import { isSimulatedPort } from '../../../../common/radio/devices'
import type { RadioProfile } from '../../../../common/radio/RadioProfile'
import { SIMULATED_MQTT } from '../../../../common/stored/mqtt'
import type { SurveyEntry } from '../../../../common/stored/surveys'
import { SAME_STATION_M, type RssiKind } from '../../../../common/survey/Survey'
import type { MqttRequest } from '../../../devices/mqtt/MqttLink'
import { STATION } from '../../../devices/simulation/campus'
import { movedHome } from '../../../runtime/appFiles'
import { CAPTURE_FORMAT, CAPTURE_VERSION, sourceOf } from '../../../survey/capture/captureFormat'
import { Recorder } from '../../../survey/capture/Recorder'
import { SurveyWriter } from '../../../survey/capture/SurveyWriter'
import { Project } from '../../../survey/project/Project'

export type CaptureRequest = WalkRequest & (RadioSource | NetworkSource)

export interface RadioSource {
  radioPort: string
  profile: RadioProfile
}

export interface NetworkSource {
  mqtt: MqttRequest | typeof SIMULATED_MQTT
  /** Simulated seconds in each real one. */
  speed?: number
  /** Whose uplinks to map. Without it, the user is asked once there are several. */
  device?: string
}

interface WalkRequest {
  /** A serial port, or the address of gpsd or a phone. Null takes positions from packets and marks alone. */
  gnssPort: string | null
  gnssBaudRate?: number
  /** For a new survey. The default is the date and time. */
  name?: string
  station?: LatLon
  /** The id of a survey to add to. */
  resume?: string
}

export function usesSimulatedPort(request: CaptureRequest): boolean {
  const source = 'mqtt' in request ? request.mqtt === SIMULATED_MQTT : isSimulatedPort(request.radioPort)
  return source || isSimulatedPort(request.gnssPort ?? '')
}

export function sourceOfRequest(request: CaptureRequest): CaptureSource {
  return sourceOf({ profile: 'mqtt' in request ? null : request.profile })
}

/** A new survey in the project, or the one to resume. */
export function openSurvey(
  project: Project,
  request: CaptureRequest,
  rssiKind: RssiKind | null,
): Promise<SurveyWriter> {
  const { resume } = request
  const profile = 'mqtt' in request ? null : request.profile
  const simulated = usesSimulatedPort(request)
  // The project's station need not be any of the gateways or nodes that will be heard.
  const hasOneStation = ['radio', 'meshStation'].includes(sourceOfRequest(request))
  const usual = simulated ? STATION : project.manifest.station
  const station = request.station ?? (hasOneStation ? usual : null)
  const header = {
    format: CAPTURE_FORMAT,
    version: CAPTURE_VERSION,
    simulated,
    station,
    profile,
    rssiKind,
  } as const
  const spareFolders = [join(movedHome() ?? join(homedir(), '.kagemap'), 'rescue'), tmpdir()]
  if (resume === undefined)
    return SurveyWriter.create(project, request.name ?? freeName(project), header, spareFolders)
  return SurveyWriter.resume(project, capturedEntry(project, resume), header, spareFolders)
}

export function capturedEntry({ manifest }: Project, id: string): SurveyEntry {
  const entry = manifest.surveys.find((each) => each.id === id && each.kind === 'captured')
  if (!entry) throw userError('study.noSuchSurvey')
  return entry
}

/** Says whose uplinks a survey is of, once it is no longer being recorded. It needs no server. */
export async function followInRecorded(project: Project, id: string, device: string): Promise<void> {
  const writer = await SurveyWriter.resume(project, capturedEntry(project, id), null, [])
  const recorder = new Recorder(
    () => 0,
    (record) => writer.log.append(record),
  )
  recorder.follow(device)
  recorder.end()
  await writer.close()
  const { failure } = writer.log.storage
  if (failure) throw userError('mqtt.choiceNotSaved', { path: writer.log.path })
}

function freeName({ manifest }: Project): string {
  const now = formatLocalTime(Date.now(), 'short')
  let name = now
  for (let copy = 2; manifest.surveys.some((survey) => survey.name === name); copy++)
    name = `${now} (${copy})`
  return name
}

/** The project at `path`, made if need be. Its station is set, unless that would move it under earlier surveys. */
export async function projectForLog(path: string, station: LatLon | undefined): Promise<Project> {
  const project = await Project.openOrCreate(path)
  if (!station) return project
  await project.update((draft) => {
    const metres = Math.round(draft.station ? distanceM(draft.station, station) : 0)
    const surveyed = draft.surveys.some(({ simulated }) => !simulated)
    if (metres > SAME_STATION_M && surveyed) throw userError('capture.otherStation', { path, metres })
    draft.station = station
  })
  return project
}

/** The id of the survey recorded last, if the project exists and has one. */
export async function latestCaptureId(path: string): Promise<string | undefined> {
  if (!Project.isProject(path)) return undefined
  return (await Project.open(path)).manifest.surveys.findLast(({ kind }) => kind === 'captured')?.id
}
