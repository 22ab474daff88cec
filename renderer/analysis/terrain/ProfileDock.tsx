import { X } from 'lucide-react'
import { useMemo } from 'react'
import { FIGURE_FORMATS, formatName } from '../../../common/bridge/exporting'
import { profileChart } from '../../../common/charts/profileChart'
import type { LatLon } from '../../../common/geo/LatLon'
import { pointsOf } from '../../../common/geo/Points'
import type { Vertex } from '../../../common/geo/polygons'
import { describeEnds, describePath } from '../../../common/results/LinkProfile'
import { linkBudgetTable } from '../../../common/tables/terrainTables'
import { useT } from '../../appearance'
import { useAnswer } from '../../bridge/useAnswer'
import { call, useTopic } from '../../bridge/workbench'
import { Chart } from '../../charts/Chart'
import { TableView } from '../../charts/TableView'
import { SaveButton } from '../../exporting/SaveButton'
import { useDescribedMap, type DrawnMap } from '../../map/useDescribedMap'
import { IconButton } from '../../ui/Button'
import { Callout, Warnings } from '../../ui/Callout'
import { Dock, Section } from '../../ui/layout'

export function ProfileDock({ place, onClose }: { place: LatLon & { site?: string }; onClose: () => void }) {
  const t = useT()
  const revision = useTopic('exportRevision') ?? ''
  const {
    value: profile,
    failure,
    busy,
  } = useAnswer(JSON.stringify(place), revision, () => call('terrain.profile', place))
  const station = profile?.station ?? null
  useDescribedMap(useMemo(() => station && pathMap(station, place), [station, place]))
  const budget = profile && linkBudgetTable(profile)

  return (
    <Dock label={t('path.title')}>
      <Section
        title={t('path.title')}
        actions={<IconButton icon={X} label={t('path.close')} onClick={onClose} />}
      >
        <div className="stack" aria-busy={busy}>
          {failure && <Callout level="warning">{t.of(failure)}</Callout>}
          {profile && (
            <>
              <Chart of={profileChart} data={profile} />
              <p className="hint">
                {[describeEnds(profile), ...describePath(profile)].map((each) => t.of(each)).join(' ')}
              </p>
              <div className="row">
                {FIGURE_FORMATS.map((format) => (
                  <SaveButton
                    key={format}
                    className="grow"
                    make={() => call('terrain.profileFigure', { to: place, format, language: t.language })}
                  >
                    {formatName(format)}
                  </SaveButton>
                ))}
              </div>
            </>
          )}
        </div>
      </Section>
      {budget && (
        <Section title={t.of(budget.title)}>
          <TableView table={budget} />
          <Warnings of={profile.doubts} />
        </Section>
      )}
    </Dock>
  )
}

/** In short steps, so that the line follows the ground when the map is tilted. */
const LINE_STEPS = 128

function pathMap(station: LatLon, place: LatLon): DrawnMap {
  const at = pointsOf([place], station)
  const path = Array.from({ length: LINE_STEPS + 1 }, (_, step): Vertex => [
    (at.east[0]! * step) / LINE_STEPS,
    (at.north[0]! * step) / LINE_STEPS,
  ])
  return {
    origin: station,
    marks: [
      { kind: 'lines', lines: [path] },
      { kind: 'points', at, symbol: 'circle' },
    ],
  }
}
