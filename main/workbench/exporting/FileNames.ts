import { safeFileName } from '../../../common/safeFileName'

/** Hands out file stems that are safe, and distinct even where a file system ignores case. */
export class FileNames {
  private readonly taken = new Set<string>()

  claim(folder: string, wanted: string): string {
    // `\includegraphics` trips over spaces, dots and TeX's own characters.
    const stem = safeFileName(wanted.replace(/[\s.%#&$~^{}]/g, '_'))
    const keyOf = (name: string) => `${folder}/${name}`.toLowerCase()
    let name = stem
    for (let copy = 2; this.taken.has(keyOf(name)); copy++) name = `${stem}-${copy}`
    this.taken.add(keyOf(name))
    return name
  }
}
