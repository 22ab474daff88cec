import { basename } from 'node:path'
import type { Positions } from '../../../common/data/Packets'
import { readBytes } from '../../runtime/files'
import { importPoints } from '../../survey/import/importSurvey'

/** The places listed in a file, one for each row and in order. */
export async function loadPoints(path: string): Promise<Positions> {
  return importPoints({ name: basename(path), bytes: await readBytes(path) })
}
