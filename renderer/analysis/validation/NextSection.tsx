import { Download } from 'lucide-react'
import { useMemo } from 'react'
import { rankedPlaces } from '../../../common/map/placeMaps'
import { planningOptionsSchema } from '../../../common/stored/planning'
import { nextTable } from '../../../common/tables/planningTables'
import { useT } from '../../appearance'
import { saveFile } from '../../bridge/files'
import { call, useManifest, useTopic } from '../../bridge/workbench'
import { TableView } from '../../charts/TableView'
import { usePlaceMarkers } from '../../map/useDescribedMap'
import { useNavigation } from '../../Screen'
import { bindFields } from '../../ui/bindFields'
import { Button } from '../../ui/Button'
import { Failure } from '../../ui/Callout'
import { Checkbox, Select } from '../../ui/choices'
import { Section } from '../../ui/layout'
import { NumberField } from '../../ui/NumberField'
import { useRegionNames } from '../experiments/experimentView'

/** Which of the charts’ colours they have. */
const NEXT_SERIES = 3

export function NextSection() {
  const t = useT()
  const next = useTopic('nextPlaces')
  const failure = useTopic('failures')?.nextPlaces
  const names = useRegionNames()
  const options = useManifest('planning')?.options
  if (!options) return null
  const field = bindFields(planningOptionsSchema, options, (patch) => call('planning.setOptions', patch))
  const save = (
    <Button
      kind="quiet"
      icon={Download}
      disabled={!next}
      onClick={async () => saveFile(await call('planning.nextGpx'))}
    >
      {t('planning.saveGpx')}
    </Button>
  )
  return (
    <Section title={t('planning.next')} actions={save}>
      <p className="hint">{t('planning.nextHint')}</p>
      <Checkbox label={t('planning.showNext')} {...field('showNext')} />
      {options.showNext && (
        <>
          {(names.length > 0 || options.nextRegion !== null) && (
            <Select
              label={t('planning.nextRegion')}
              {...field('nextRegion')}
              options={[
                { value: null, label: t('planning.wholeSurvey') },
                ...names.map((name) => ({ value: name, label: name })),
              ]}
            />
          )}
          <NumberField label={t('planning.nextCount')} {...field.number('nextCount')} />
        </>
      )}
      <Failure failure={failure} />
      {next && <TableView table={nextTable(next)} />}
    </Section>
  )
}

/** The suggested places, on the map while planning and while walking. */
export function NextMarkers() {
  const shown = useNavigation(
    ({ workspace, tab }) => workspace === 'capture' || (workspace === 'analysis' && tab === 'validation'),
  )
  const next = useTopic('nextPlaces')
  usePlaceMarkers(
    useMemo(() => (shown && next ? rankedPlaces(next) : undefined), [shown, next]),
    NEXT_SERIES,
  )
  return null
}
