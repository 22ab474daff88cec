import { parse } from 'node:path'
import type { NamedFile } from '../../../common/bridge/call'
import { UserError } from '../../../common/messages/UserError'
import { libraries } from './decode/libraries'
import { JsonFlattener } from './formats/json/flattenJson'
import { endOfValue, isObject, parseJson } from './formats/json/parseJson'

/** An uplink that a hundred gateways heard is smaller than this. */
const MOST_UPLINK_BYTES = 131_072
/** The same files must give the same archive, since a project knows its surveys by their checksums. */
const FIXED_TIME = new Date(2000, 0, 1)

/**
 * Puts the files that each hold one uplink into one zip archive, unchanged, which stands where the first of
 * them stood. They are one survey, and no single one shows which gateways there were.
 */
export function bundleUplinks<Given extends { file: NamedFile }>(given: Given[]): Given[] {
  const uplinks = new Set(given.length < 2 ? [] : given.filter(({ file }) => isOneUplink(file.bytes)))
  if (uplinks.size < 2) return given
  const files = Array.from(uplinks, ({ file }) => file)
  const entries = new Map<string, Uint8Array>()
  for (const { name, bytes } of files) {
    const path = name.replace(/(\.json)?$/i, '.json')
    entries.set(entries.has(path) ? `${entries.size + 1}/${path}` : path, bytes)
  }
  const [from, to] = [files[0]!, files.at(-1)!].map(({ name }) => parse(name).name.slice(0, 40))
  const file = {
    name: `${from}…${to}.zip`,
    bytes: libraries.fflate.zipSync(Object.fromEntries(entries), { level: 0, mtime: FIXED_TIME }),
  }
  const [first] = uplinks
  return given.flatMap((each) => (each === first ? { ...each, file } : uplinks.has(each) ? [] : each))
}

/** Joins and other events count too, so that they are set aside as rows and not refused as files. */
function isOneUplink(bytes: Uint8Array): boolean {
  if (bytes.length > MOST_UPLINK_BYTES) return false
  try {
    const text = new TextDecoder().decode(bytes).trim()
    if (!text.startsWith('{') || endOfValue(text, 0) !== text.length) return false
    const event = parseJson(text)
    if (!isObject(event) || 'features' in event || 'crs' in event) return false
    const flattener = new JsonFlattener(() => {})
    flattener.add(event)
    return flattener.uplinks.every((uplink) => uplink === 0)
  } catch (error) {
    // A file over a limit is refused by name when it is read on its own.
    if (error instanceof UserError) return false
    throw error
  }
}
