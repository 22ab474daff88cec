import { z } from 'zod'
import { SEND_OUTCOMES } from '../../../common/radio/beacon'
import { radioProfileSchema } from '../../../common/radio/RadioProfile'
import type { Migration } from '../../../common/stored/StoredFormat'

/** Where a project keeps its send logs, a file for each run. The manifest does not list them. */
export const SEND_LOG_FOLDER = 'sendlogs'
export const SEND_LOG_FORMAT = 'kagemap-send-log'
const MIGRATIONS: Migration[] = [
  // 2: the profile gained drivers and the Meshtastic fields, which have defaults. A send may be `queued`.
  {},
  // 3: the profile gained the drivers e220-jp and meshcore.
  {},
]
export const SEND_LOG_VERSION = MIGRATIONS.length + 1

/** UTC by the transmitter's clock, which need not agree with the receiver's. */
const time = z.iso.datetime()

/** The first line. Every other line is a send. */
const sendLogHeaderSchema = z.object({
  format: z.literal(SEND_LOG_FORMAT),
  version: z.literal(SEND_LOG_VERSION),
  run: z.string().regex(/^[A-Z]{4}$/),
  time,
  simulated: z.boolean(),
  profile: radioProfileSchema,
})
export type SendLogHeader = z.infer<typeof sendLogHeaderSchema>

export const sendSchema = z.object({ seq: z.int().min(0), time, outcome: z.enum(SEND_OUTCOMES) })
export type Send = z.infer<typeof sendSchema>

/** Such as `send-20260514T003000Z-QXZA.jsonl`. */
export function sendLogName({ time, run }: SendLogHeader): string {
  return `send-${time.replace(/\.\d+|[-:]/g, '')}-${run}.jsonl`
}

export const SEND_LOG = { name: SEND_LOG_FORMAT, schema: sendLogHeaderSchema, migrations: MIGRATIONS }
