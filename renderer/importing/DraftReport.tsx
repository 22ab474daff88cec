import { Route } from 'lucide-react'
import { statusOf, type ImportDraft } from '../../common/bridge/importing'
import { rangeTestChart } from '../../common/charts/pathLossChart'
import { formatNumber } from '../../common/format'
import { COLUMN_ROLES, recipeSchema } from '../../common/stored/importing'
import { applyChoice, wantsPlane, wantsTrack, type ImportPreview } from '../../common/survey/ImportPreview'
import { describeRangeTest } from '../../common/survey/RangeTest'
import { useT } from '../appearance'
import { useTopic } from '../bridge/workbench'
import { Chart } from '../charts/Chart'
import { Button } from '../ui/Button'
import { Callout, Warnings } from '../ui/Callout'
import { Facts } from '../ui/layout'
import { chooseSurveyFiles, columnLabel, revise } from './draftActions'
import { PlaneSettings } from './DraftSettings'
import { PreviewMap } from './PreviewMap'

const LISTED_STATIONS = 6

/** What importing a file would give. `users` are the files that take their positions from it. */
export function DraftReport({ draft, users }: { draft: ImportDraft; users: ImportDraft[] }) {
  const t = useT()
  const { preview, duplicateOf, remembered } = draft
  if (!preview) return <Reading name={draft.name} />
  const status = statusOf(draft)
  const reset = <Button onClick={() => revise(draft, recipeSchema.parse({}))}>{t('importing.reset')}</Button>
  return (
    // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- it scrolls, and may hold no control
    <section className="import-report stack" aria-label={draft.name} tabIndex={0}>
      {status === 'problem' && !preview.rangeTest && <Problem draft={draft} problem={preview.problem!} />}
      {preview.rangeTest && (
        <>
          <Callout>{t.of(preview.problem!.text)}</Callout>
          <p>{t.of(describeRangeTest(preview.rangeTest))}</p>
          <Chart of={rangeTestChart} data={preview.rangeTest} />
        </>
      )}
      {status === 'track' && (
        <Callout>
          {users.length > 0
            ? t('importing.trackOf', { list: users.map(({ name }) => name).join(', ') })
            : t('importing.isTrack')}
        </Callout>
      )}
      {duplicateOf !== null && <Callout>{t('importing.duplicate', { name: duplicateOf })}</Callout>}
      {remembered && <Callout action={reset}>{t('importing.remembered')}</Callout>}
      <Warnings of={preview.warnings} />
      {preview.packets && (
        <div className="import-outcome">
          <PreviewMap
            packets={preview.packets}
            stations={[preview.station, ...preview.stations.map(({ position }) => position)]}
            count={preview.kept}
          />
          <Counts preview={preview} />
        </div>
      )}
      {preview.source && <SampleTable source={preview.source} columns={preview.columns} />}
    </section>
  )
}

function Reading({ name }: { name: string }) {
  const t = useT()
  const job = useTopic('jobs')?.find(({ title }) => title.params?.name === name)
  return (
    <label className="import-waiting stack muted">
      {t('importing.status.reading')}
      <progress value={job?.fraction ?? undefined} />
    </label>
  )
}

function Problem({ draft, problem }: { draft: ImportDraft; problem: NonNullable<ImportPreview['problem']> }) {
  const t = useT()
  const { text, choices } = problem
  const canBeSettled = choices.length > 0 || wantsTrack(text) || wantsPlane(text)
  return (
    <Callout level={canBeSettled ? 'warning' : 'error'}>
      {t.of(text)}
      {wantsPlane(text) && (
        <div className="import-choices stack">
          <PlaneSettings draft={draft} />
        </div>
      )}
      {(choices.length > 0 || wantsTrack(text)) && (
        <div className="import-choices row wrap">
          {wantsTrack(text) && (
            <Button icon={Route} onClick={chooseSurveyFiles}>
              {t('importing.addTrack')}
            </Button>
          )}
          {choices.map((choice, index) => (
            <Button key={index} onClick={() => revise(draft, applyChoice(draft.recipe, choice))}>
              {t.of(choice.label)}
            </Button>
          ))}
        </div>
      )}
    </Callout>
  )
}

function Counts({ preview: { kept, lost, station, stations, setAside } }: { preview: ImportPreview }) {
  const t = useT()
  const rows: [string, string][] = [
    [t(stations.length > 0 ? 'importing.receptions' : 'importing.kept'), formatNumber(kept)],
  ]
  if (lost !== null) rows.push([t('importing.lostKept'), formatNumber(lost)])
  const place = station && `${formatNumber(station.lat, 5)}, ${formatNumber(station.lon, 5)}`
  if (stations.length === 0) rows.push([`▲ ${t('map.station')}`, place ?? t('importing.stationUnknown')])

  rows.push([t('importing.setAsideTitle'), formatNumber(setAside.reduce((sum, { count }) => sum + count, 0))])
  return (
    <div className="stack">
      <Facts rows={rows} />
      <ul className="import-reasons plain-list stack">
        {setAside.map(({ reason, count, places }) => (
          <li key={reason}>
            <p className="row">
              <span className="grow">{t(`importing.reason.${reason}`)}</span>
              {formatNumber(count)}
            </p>
            <p className="hint">{t.of(places)}</p>
          </li>
        ))}
      </ul>
      {stations.length > 0 && <StationCounts stations={stations} />}
    </div>
  )
}

function StationCounts({ stations }: Pick<ImportPreview, 'stations'>) {
  const t = useT()
  const rows: [string, string][] = [
    [t('network.stations'), formatNumber(stations.length)],
    [`▲ ${t('importing.stationsPlaced')}`, formatNumber(stations.filter(({ position }) => position).length)],
  ]
  return (
    <>
      <Facts rows={rows} />
      <ul className="import-stations plain-list" aria-label={t('network.stations')}>
        {stations.slice(0, LISTED_STATIONS).map(({ name, packets }) => (
          <li key={name} className="row">
            <span className="grow ellipsis" title={name}>
              {name}
            </span>
            {formatNumber(packets)}
          </li>
        ))}
        {stations.length > LISTED_STATIONS && (
          <li className="hint">
            {t('importing.moreStations', { count: stations.length - LISTED_STATIONS })}
          </li>
        )}
      </ul>
    </>
  )
}

interface SampleTableProps {
  source: NonNullable<ImportPreview['source']>
  columns: ImportPreview['columns']
}

/** Some rows as the file has them. The columns in use come first, so that no wide file hides them. */
function SampleTable({ source: { names, sample }, columns }: SampleTableProps) {
  const t = useT()
  if (sample.length === 0) return null
  const used = COLUMN_ROLES.flatMap((role) =>
    columns[role] === undefined ? [] : { role, column: names.indexOf(columns[role]) },
  )
  const unused = [...names.keys()].filter((column) => !used.some((each) => each.column === column))
  const shown = [...used, ...unused.map((column) => ({ role: null, column }))]
  return (
    // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- it scrolls sideways
    <section className="import-sample" aria-label={t('importing.sample')} tabIndex={0}>
      <table className="table">
        <thead>
          <tr>
            <th scope="col">#</th>
            {shown.map(({ role, column }, index) => (
              <th key={index} scope="col" title={names[column]}>
                {role && <span className="import-role">{t(`importing.role.${role}`)}</span>}
                {columnLabel(names[column]!, names, t)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {sample.map(({ place, cells }, row) => (
            <tr key={row}>
              <td className="muted">{place}</td>
              {shown.map(({ role, column }, index) => (
                <td key={index} className={role ? undefined : 'muted'}>
                  {cells[column]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  )
}
