import type { ImportDraft } from '../../common/bridge/importing'
import {
  COLUMN_ROLES,
  DATE_ORDERS,
  NOTATIONS,
  parseEpsg,
  POSITIVE_RSSI,
  recipeSchema,
  type ColumnRole,
} from '../../common/stored/importing'
import { useT } from '../appearance'
import { call } from '../bridge/workbench'
import { bindFields } from '../ui/bindFields'
import { Select } from '../ui/choices'
import { Disclosure } from '../ui/layout'
import { NumberField } from '../ui/NumberField'
import { ParsedField, PositionField } from '../ui/ParsedField'
import { columnLabel, revise } from './draftActions'
import { RowFilter } from './RowFilter'

const MAIN_ROLES: ColumnRole[] = ['lat', 'lon', 'rssi', 'time']
const NOTATION_LABELS = {
  ddmm: 'ddmm.mmmm (NMEA)',
  ddmmss: 'ddmmss.s',
  e7: '° × 10⁷',
  e6: '° × 10⁶',
  e5: '° × 10⁵',
}

const fieldsOf = (draft: ImportDraft) =>
  bindFields(recipeSchema, draft.recipe, (patch) => revise(draft, patch))

export function DraftSettings({ draft, tracks }: { draft: ImportDraft; tracks: ImportDraft[] }) {
  const t = useT()
  const { preview, recipe } = draft
  if (!preview?.source) return <div className="import-settings" />
  const { sheets, sheet, names, values } = preview.source
  const field = fieldsOf(draft)
  const automatic = { value: null, label: t('shell.automatic') }
  const columns = names.map((name) => ({ value: name, label: columnLabel(name, names, t) }))
  const isTracked = (role: ColumnRole) => draft.trackId !== null && (role === 'lat' || role === 'lon')

  const roleSelect = (role: ColumnRole) => (
    <Select<string | null>
      key={role}
      label={t(`importing.role.${role}`)}
      options={[
        { value: null, label: t(isTracked(role) ? 'importing.fromTrack' : 'shell.none') },
        ...columns,
      ]}
      disabled={isTracked(role)}
      value={isTracked(role) ? null : (preview.columns[role] ?? null)}
      onChange={(name) => revise(draft, { columns: { ...recipe.columns, [role]: name } })}
    />
  )
  return (
    <div className="import-settings stack">
      {sheets.length > 1 && (
        <Select<string | null>
          label={t('importing.sheet')}
          options={sheets.map((name) => ({ value: name, label: name }))}
          value={sheet}
          onChange={(name) => revise(draft, { sheet: name, columns: {}, where: [] })}
        />
      )}
      <h3>{t('importing.columns')}</h3>
      {MAIN_ROLES.map(roleSelect)}
      {(recipe.position || (preview.columns.lat === undefined && draft.trackId === null)) && (
        <PositionField
          label={t('importing.position')}
          placeholder={t('importing.example', { text: '34.746, 136.525' })}
          problem={t('importing.enter', { what: t('importing.expectOrigin') })}
          value={recipe.position ?? null}
          onChange={(position) => revise(draft, { position: position ?? undefined })}
        />
      )}
      <Disclosure title={t('importing.moreColumns')}>
        <Select
          label={t('importing.coordinates')}
          options={[automatic, ...NOTATIONS.map((value) => ({ value, label: NOTATION_LABELS[value] }))]}
          {...field('coordinates')}
        />
        <PlaneSettings draft={draft} />
        <Select
          label={t('importing.positive')}
          options={[
            automatic,
            ...POSITIVE_RSSI.map((value) => ({ value, label: t(`importing.positive.${value}`) })),
          ]}
          {...field('positiveRssi')}
        />
        {COLUMN_ROLES.filter((role) => !MAIN_ROLES.includes(role)).map(roleSelect)}
      </Disclosure>
      {!preview.isTrack && (
        <>
          <RowFilter draft={draft} names={names} values={values} />
          {preview.columns.time !== undefined && <TimeSettings draft={draft} tracks={tracks} />}
        </>
      )}
    </div>
  )
}

/** Where positions in metres lie: in a coordinate system or round an origin, of which one clears the other. */
export function PlaneSettings({ draft }: { draft: ImportDraft }) {
  const t = useT()
  const { crs, origin } = draft.recipe

  return (
    <>
      <ParsedField
        label={t('importing.crs')}
        placeholder={t('importing.example', { text: 'EPSG:6674' })}
        format={(code) => `EPSG:${code}`}
        parse={parseEpsg}
        problem={t('importing.enter', { what: t('importing.expectEpsg') })}
        value={crs}
        onChange={(code) => revise(draft, { crs: code, origin: null })}
      />
      <PositionField
        label={t('importing.origin')}
        placeholder={t('importing.example', { text: '34.746, 136.525' })}
        problem={t('importing.enter', { what: t('importing.expectOrigin') })}
        value={origin}
        onChange={(place) => revise(draft, { origin: place, crs: null })}
      />
    </>
  )
}

const LOCAL_ZONE = new Intl.DateTimeFormat().resolvedOptions().timeZone
const DAY_S = 86_400

function TimeSettings({ draft, tracks }: { draft: ImportDraft; tracks: ImportDraft[] }) {
  const t = useT()
  const { id, recipe, trackId } = draft
  const field = fieldsOf(draft)
  const zones = new Set([LOCAL_ZONE, 'UTC', recipe.timeZone ?? 'UTC', ...Intl.supportedValuesOf('timeZone')])
  return (
    <>
      <h3>{t('importing.timeAndTrack')}</h3>
      <Select<string | null>
        label={t('importing.timeZone')}
        options={[
          { value: null, label: t('importing.zoneFromFile') },
          ...Array.from(zones, (zone) => ({ value: zone, label: zone })),
        ]}
        {...field('timeZone')}
      />
      <Select
        label={t('importing.dateOrder')}
        options={[
          { value: null, label: t('shell.automatic') },
          ...DATE_ORDERS.map((value) => ({ value, label: t(`importing.order.${value}`) })),
        ]}
        {...field('dateOrder')}
      />
      {tracks.length > 0 && (
        <Select<number | null>
          label={t('importing.track')}
          options={[
            { value: null, label: t('shell.none') },
            ...tracks.map((track) => ({ value: track.id, label: track.name })),
          ]}
          value={trackId}
          onChange={(chosen) => call('importing.revise', { id, recipe, trackId: chosen })}
        />
      )}
      {trackId !== null && (
        <>
          <NumberField label={t('importing.clockOffset')} unit="s" {...field.number('clockOffsetS')} />
          <NumberField label={t('importing.maxGap')} unit="s" min={0.1} max={DAY_S} {...field('maxGapS')} />
        </>
      )}
    </>
  )
}
