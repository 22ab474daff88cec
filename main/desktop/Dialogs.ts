import { dirname, extname, join } from 'node:path'
import { dialog, shell, type BrowserWindow, type FileFilter, type OpenDialogOptions } from 'electron'
import type { NamedFile } from '../../common/bridge/call'
import type { Translator } from '../../common/messages/translate'
import { safeFileName } from '../../common/safeFileName'
import { ARCHIVE_EXTENSION } from '../../common/stored/sharing'
import { writeAtomically } from '../runtime/files'
import type { Host } from '../workbench/Host'

const SURVEY_EXTENSIONS = 'csv tsv txt log xlsx json geojson jsonl ndjson gpx kml kmz nmea gz zip'.split(' ')

/** The system's file dialogs. Each starts where the last one ended, as Electron's would start in Downloads. */
export class Dialogs implements NonNullable<Host['desktop']> {
  constructor(
    private readonly window: BrowserWindow,
    private readonly t: () => Translator,
    private readonly folders: { projects: string; last: string },
  ) {}

  chooseSurveys(): Promise<string[]> {
    const filters = [
      { name: this.t()('desktop.surveyFiles'), extensions: [...SURVEY_EXTENSIONS, ARCHIVE_EXTENSION] },
      { name: this.t()('desktop.allFiles'), extensions: ['*'] },
    ]
    return this.choose({ properties: ['openFile', 'multiSelections'], filters })
  }

  chooseProject(): Promise<string | null> {
    const filters = [{ name: this.t()('desktop.projectFiles'), extensions: ['kagemap'] }]
    return this.chooseOne({ properties: ['openFile'], filters, defaultPath: this.folders.projects })
  }

  chooseFolder(): Promise<string | null> {
    return this.chooseOne({ properties: ['openDirectory', 'createDirectory'] })
  }

  chooseFile(extension: string): Promise<string | null> {
    return this.chooseOne({ properties: ['openFile'], filters: [filterFor(extension)] })
  }

  async saveFile({ name, bytes }: NamedFile): Promise<string | null> {
    const extension = /\.(\w+)$/.exec(name)?.[1]
    const stem = safeFileName(extension ? name.slice(0, -extname(name).length) : name)
    const { canceled, filePath } = await dialog.showSaveDialog(this.window, {
      defaultPath: join(this.folders.last, extension ? `${stem}.${extension}` : stem),
      // Without a filter, Windows drops the extension when the user types another name.
      filters: extension ? [filterFor(extension)] : [],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    })
    if (canceled || !filePath) return null
    this.folders.last = dirname(filePath)
    await writeAtomically(filePath, bytes)
    return filePath
  }

  /** Never `openPath`, which would run the file if it were a program. */
  reveal(path: string): void {
    shell.showItemInFolder(path)
  }

  private async chooseOne(options: OpenDialogOptions): Promise<string | null> {
    return (await this.choose(options))[0] ?? null
  }

  private async choose(options: OpenDialogOptions): Promise<string[]> {
    const { filePaths } = await dialog.showOpenDialog(this.window, {
      defaultPath: this.folders.last,
      ...options,
    })
    if (filePaths[0]) this.folders.last = dirname(filePaths[0])
    return filePaths
  }
}

function filterFor(extension: string): FileFilter {
  return { name: extension.toUpperCase(), extensions: [extension] }
}
