import type { FigureFormat } from '../../common/bridge/exporting'
import { profileChart } from '../../common/charts/profileChart'
import { formatNumber } from '../../common/format'
import type { Notice } from '../../common/messages/Notice'
import { translator } from '../../common/messages/translate'
import { describeEnds, describePath, type LinkProfile } from '../../common/results/LinkProfile'
import type { FigureSettings } from '../../common/stored/exporting'
import { linkBudgetTable } from '../../common/tables/terrainTables'
import { printPage } from './Exportable'
import { drawChart } from './print/drawChart'
import { layOutPage, pageStyle } from './print/layOutPage'

/** A link profile by itself. Outside a report it has no table beside it, so its budget goes beneath it. */
export function printProfile(
  profile: LinkProfile,
  simulated: boolean,
  format: FigureFormat,
  settings: FigureSettings,
): Promise<Uint8Array> {
  const t = translator(settings.language ?? 'en')
  const { title, rows, note } = linkBudgetTable(profile)
  const terms = rows.map(
    ([term, value, unit]) => `${t.of(term as Notice)} ${formatNumber(value as number, 1)} ${unit as string}`,
  )
  const notes = [
    ...(simulated ? [t('figure.simulated')] : []),
    [describeEnds(profile), ...describePath(profile)].map((each) => t.of(each)).join(' '),
    `${t.of(title)}: ${terms.join('; ')}. ${t.of(note!)}`,
    ...profile.doubts
      .filter(({ key }) => key === 'path.filled' || key === 'path.noTerrain')
      .map((each) => t.of(each)),
  ]

  const style = pageStyle(settings)
  const body = { ...drawChart(profileChart(profile, t, style), style), notes }
  return printPage(layOutPage(t('path.title'), body, settings), format, settings)
}
