import { readdir, stat } from 'node:fs/promises'
import { basename, join, resolve } from 'node:path'
import { MANIFEST_FILE } from '../../../common/stored/manifest'
import { withFile } from '../../runtime/files'
import { Project } from '../../survey/project/Project'
import { namedFiles } from '../project/sharing/Bundle'

/** A word of a command line. A path is absolute, or relative to this process's folder. */
export type CommandWord = string | { path: string }

/** A folder of its own, so that repeating a report leaves the first one to compare with. */
const REPEAT_FOLDER = 'repeated-report'
const INPUTS_FOLDER = 'inputs'

export interface Repeat {
  /** The line to paste into a shell to write the report again. */
  command: string
  /** The files to copy into the report: `to` is relative, with forward slashes. */
  copies: { from: string; to: string }[]
}

/** With `withInputs` the command names copies within the report's folder, and otherwise the inputs where they lie. */
export async function planRepeat(words: CommandWord[], withInputs: boolean): Promise<Repeat> {
  const copies: Repeat['copies'] = []
  const taken = new Set<string>()
  /** A survey is named after its file, so a second of one name gets a folder and not another name. */
  function placeOf(name: string): string {
    let place = `${INPUTS_FOLDER}/${name}`
    for (let copy = 2; taken.has(place.toLowerCase()); copy++) place = `${INPUTS_FOLDER}/${copy}/${name}`
    taken.add(place.toLowerCase())
    return place
  }
  async function carry(path: string): Promise<string> {
    const { folder, files } = await filesOf(path)
    const place = placeOf(basename(folder ?? path))
    if (folder) copies.push(...files.map((file) => ({ from: join(folder, file), to: `${place}/${file}` })))
    else copies.push({ from: path, to: place })
    return place
  }
  const args = []
  for (const word of words)
    args.push(
      typeof word === 'string' ? word : withInputs ? await carry(resolve(word.path)) : resolve(word.path),
    )
  return { command: reportCommand([...args, ...(withInputs ? ['--with-inputs'] : [])]), copies }
}

/** What a project or a folder of uplinks stands for. A plain file has no folder. */
async function filesOf(path: string): Promise<{ folder: string | null; files: string[] }> {
  if (Project.isProject(path)) {
    const { folder, manifest } = await Project.open(path)
    const surveys = manifest.surveys.filter(({ included }) => included)
    return { folder, files: [MANIFEST_FILE, ...namedFiles({ ...manifest, surveys })] }
  }
  if (!(await withFile(path, () => stat(path))).isDirectory()) return { folder: null, files: [] }
  return { folder: path, files: (await readdir(path)).filter((name) => !name.startsWith('.')) }
}

/** Quoted for this system's shell. */
export function reportCommand(args: string[], platform = process.platform): string {
  const quote = platform === 'win32' ? forWindows : forPosix
  return ['kagemap', 'report', ...args, '--out', REPEAT_FOLDER].map(quote).join(' ')
}

function forPosix(word: string): string {
  return /^[\w@%+:,./-][\w@%+=:,./-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`
}

/** Double quotes suit both cmd and PowerShell, except around what PowerShell would expand in them. */
function forWindows(word: string): string {
  if (/^(--[\w-]+|\w[\w:.\\/-]*)$/.test(word)) return word
  return /[$`"]/.test(word) ? `'${word.replaceAll("'", "''")}'` : `"${word}"`
}
