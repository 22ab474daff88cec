import { z } from 'zod'
import type { NamedFile } from '../../../../common/bridge/call'
import { isRecord, jsonOf } from '../../../../common/json'
import { userError } from '../../../../common/messages/UserError'
import { DOCTOR_PARTS, DOCTOR_VERDICTS } from '../../../../common/radio/devices'
import { radioProfileSchema } from '../../../../common/radio/RadioProfile'
import { parseStored, type Migration } from '../../../../common/stored/StoredFormat'
import { linkEventSchema } from '../../../devices/serial/recording'

export const TRANSCRIPT_FORMAT = 'kagemap-doctor'
const MIGRATIONS: Migration[] = [
  // 2: the profile gained the drivers e220-jp and meshcore.
  {},
]
export const TRANSCRIPT_VERSION = MIGRATIONS.length + 1

/** Each link that was opened to the device, in order. */
const links = z.array(z.array(linkEventSchema))

const transcriptSchema = z.object({
  format: z.literal(TRANSCRIPT_FORMAT),
  version: z.literal(TRANSCRIPT_VERSION),
  time: z.iso.datetime(),
  system: z.object({ kagemap: z.string(), node: z.string(), platform: z.string() }),
  /** The make of each port's device, without its serial number. */
  ports: z.array(z.string()),
  /** `key` names the message, whose details could repeat what a device said. */
  findings: z.array(
    z.object({ part: z.enum(DOCTOR_PARTS), verdict: z.enum(DOCTOR_VERDICTS), key: z.string() }),
  ),
  listenMs: z.number().min(0).max(600_000),
  radio: z.object({ profile: radioProfileSchema, links }).nullable(),
  gnss: z.object({ source: z.enum(['nmea', 'gpsd']), links }).nullable(),
})
export type Transcript = z.infer<typeof transcriptSchema>

const TRANSCRIPT = { name: TRANSCRIPT_FORMAT, schema: transcriptSchema, migrations: MIGRATIONS }

/** JSON in plain ASCII with an event a line, so that a user can read it before passing it on. */
export function transcriptFile(transcript: Transcript): NamedFile {
  const text = JSON.stringify(transcript, null, 1)
    .replace(/\[\n +([\d.]+),\n +("\w+"),\n +([^\n]*)\n +\]/g, '[$1, $2, $3]')
    .replace(/[^\n -~]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`)
  return {
    name: `kagemap-doctor-${transcript.time.replace(/\.\d+|[-:]/g, '')}.json`,
    bytes: new TextEncoder().encode(`${text}\n`),
  }
}

/** `path` names the file in messages. */
export function parseTranscript(bytes: Uint8Array, path: string): Transcript {
  const stored = jsonOf(new TextDecoder().decode(bytes))
  if (!isRecord(stored) || stored.format !== TRANSCRIPT_FORMAT)
    throw userError('doctor.notTranscript', { path })
  return parseStored(stored, TRANSCRIPT, path)
}
