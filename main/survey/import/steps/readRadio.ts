import { nearestRank } from '../../../../common/maths/statistics'
import { notice } from '../../../../common/messages/Notice'
import { listOf } from '../../../../common/messages/quoting'
import type { Survey } from '../../../../common/survey/Survey'
import type { ImportState } from '../ImportState'
import { parseBandwidthKhz, parseFrequencyMhz, parsePowerDbm, parseSpreadingFactor } from '../values/numbers'
import { sampleRows } from '../values/spread'
import { tallyValues } from './filterRows'

/** The settings that all the packets share, from their columns or the notes above. Warns of those that vary. */
export function readRadio(work: ImportState): Survey['radio'] {
  const rows = work.rowsInUse()
  const notes = (work.table.preamble ?? '').slice(0, 10_000)
  const { sf, bandwidth, power } = work.roles
  const isDataRate = sf !== undefined && work.sample(sf).some((cell) => /BW/i.test(cell))
  const settings = [
    ['sf', sf, parseSpreadingFactor, /\bSF ?[=:]? ?(\d\d?)\b/i],
    [
      'bandwidthKhz',
      bandwidth ?? (isDataRate ? sf : undefined),
      parseBandwidthKhz,
      /\b(\d{2,3}(?:\.\d)?) ?kHz/i,
    ],
    ['powerDbm', power, parsePowerDbm, /(?<![-−\d.])(\d\d?) ?dBm/i],
  ] as const

  const radio: Survey['radio'] = {}
  for (const [setting, column, parse, inNotes] of settings) {
    const cells =
      column === undefined
        ? [inNotes.exec(notes)?.[1] ?? '']
        : tallyValues(work, column, rows).map(({ text }) => text)
    const values = [...new Set(cells.map(parse))].filter(Number.isFinite).sort((a, b) => a - b)
    if (values.length === 1) radio[setting] = values[0]
    if (values.length > 1) {
      work.warnings.push(
        notice(`importing.varies.${setting}`, {
          list: listOf(values.map(String)),
          column: work.name(column!),
        }),
      )
    }
  }
  const frequencyMhz = middleFrequencyMhz(work, notes)
  return Number.isNaN(frequencyMhz) ? radio : { ...radio, frequencyMhz }
}

/** LoRaWAN hops between channels, which lie too close together to differ in path loss. */
function middleFrequencyMhz(work: ImportState, notes: string): number {
  const column = work.roles.frequency
  const cells =
    column === undefined
      ? [/\b(\d{3,4}(?:\.\d+)?) ?MHz/i.exec(notes)?.[1] ?? '']
      : Array.from(sampleRows(work.rowsInUse()), (row) => work.table.cell(row, column))
  return nearestRank(cells.map(parseFrequencyMhz).filter(Number.isFinite), 0.5)
}
