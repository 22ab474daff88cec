import { createHash } from 'node:crypto'
import { cpSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { radioProfileSchema } from '../../common/radio/RadioProfile'
import { writeAtomically } from '../../main/runtime/files'
import { Project } from '../../main/survey/project/Project'
import { addSurveyFile } from '../../main/workbench/project/importing/addSurveyFile'
import { readBundle } from '../../main/workbench/project/sharing/Bundle'
import { mergeBundle } from '../../main/workbench/project/sharing/mergeBundle'
import { scratchFolder } from '../support/scratch'

const lines = (...records) => Buffer.from(records.map((record) => `${JSON.stringify(record)}\n`).join(''))

export const walk = (rssi) => ({
  name: `歩行 ${-rssi}.csv`,
  bytes: Buffer.from(`lat,lon,rssi\n35.001,139,${rssi}\n35.002,139,-99\n`),
})

/** A simulated transmitter's log after `count` beacons. */
export function sendLog(count) {
  const time = '2026-05-14T00:30:00.000Z'
  const header = {
    format: 'kagemap-send-log',
    version: 1,
    run: 'QXZA',
    time,
    simulated: true,
    profile: radioProfileSchema.parse({}),
  }
  const sends = Array.from({ length: count }, (_, seq) => ({ seq, time, outcome: 'sent' }))
  return { name: 'send-20260514T003000Z-QXZA.jsonl', bytes: lines(header, ...sends) }
}

export async function projectWith(files = [], edit = (_draft) => {}) {
  const project = await Project.create(scratchFolder(), 'Campus')
  for (const file of files) await addSurveyFile(project, file)
  await project.update(edit)
  return project
}

/** Merging compares recordings as bytes, so any text will do for one. */
export async function projectWithRecording(text, id = 'walk') {
  const file = `surveys/${id}/capture.jsonl`
  const project = await projectWith([], (draft) =>
    draft.surveys.push({ kind: 'captured', id, name: 'Walk', file }),
  )
  await writeAtomically(project.path(file), text)
  return project
}

export function copyOf({ folder }) {
  const copy = scratchFolder()
  cpSync(folder, copy, { recursive: true })
  return Project.open(copy)
}

export const merge = async (into, from) => mergeBundle(into, await readBundle(from))

/** Every file and folder, with a checksum for each file. */
export function contentsOf(folder) {
  return readdirSync(folder, { recursive: true })
    .sort((a, b) => a.localeCompare(b))
    .map((name) => [
      name,
      statSync(join(folder, name)).isFile() &&
        createHash('sha256')
          .update(readFileSync(join(folder, name)))
          .digest('hex'),
    ])
}

export const square = (size) => [
  [
    [139, 35],
    [139 + size, 35],
    [139 + size, 35 + size],
    [139, 35],
  ],
]
export const region = (name, size = 0.001) => ({ name, polygons: [square(size)] })
