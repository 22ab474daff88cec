import { importPoints, type ImportedPoints } from '../../survey/import/importPoints'
import { readImportFile } from './readImportFile'

/** The places listed in a file, one for each row and in order. */
export async function loadPoints(path: string): Promise<ImportedPoints> {
  return importPoints(await readImportFile(path))
}
