import { useMemo, useState } from 'react'
import { toLocal } from '../../../common/geo/Points'
import { notice } from '../../../common/messages/Notice'
import { describeFinding, describeTrust, type Finding, type Remedy } from '../../../common/results/Finding'
import { concatRows } from '../../../common/survey/Packets'
import { useT } from '../../appearance'
import {
  call,
  hasSeveralStations,
  readTopic,
  useLoneStation,
  useTopic,
  useTopics,
} from '../../bridge/workbench'
import { zoomTo } from '../../map/camera'
import { useMap } from '../../map/mapStore'
import { useDescribedMap, useLayerMap, useShownLayer, type DrawnMap } from '../../map/useDescribedMap'
import { changeStation, chooseStation, placeStation, usePicking } from '../../stations/stationActions'
import { Button } from '../../ui/Button'
import { Callout } from '../../ui/Callout'
import { Disclosure, Section } from '../../ui/layout'
import { setModel } from '../modelSettings'

/** A network can have a finding for every gateway, and the rest are one click away. */
const FIRST_SHOWN = 3
const HIGHLIGHT_SERIES = 3

export function ChecksSection() {
  const t = useT()
  const findings = useTopic('findings')
  const several = useTopics(hasSeveralStations)
  const [shownIndex, show] = useState<number | null>(null)
  const places = findings?.[shownIndex ?? -1]?.places
  const map = useMap()
  const highlight = useMemo((): DrawnMap | null => {
    if (!places?.lat.length) return null
    const origin = { lat: places.lat[0]!, lon: places.lon[0]! }
    const symbol = places.lat.length <= 200 ? 'circle' : undefined
    return {
      origin,
      marks: [{ kind: 'points', at: toLocal(places, origin), symbol, series: HIGHLIGHT_SERIES }],
    }
  }, [places])
  useDescribedMap(highlight, { level: 'features' })
  if (!findings?.length) return null

  function toggle(index: number): void {
    show(index === shownIndex ? null : index)
    const packets = readTopic('packets')
    // A jump is by its nature outside the survey, so both are brought into view.
    const { lat, lon } = findings![index]!.places
    if (map && packets && index !== shownIndex)
      zoomTo(map, concatRows({ lat, lon }, { lat: packets.lat, lon: packets.lon }))
  }
  // What still needs the user comes before what has been dealt with.
  const ranked = [...findings.entries()].sort(([, a], [, b]) => Number(a.handled) - Number(b.handled))
  const cards = ranked.map(([index, finding]) => (
    <Callout key={index} level={finding.handled ? 'info' : 'warning'}>
      {t.of(describeFinding(finding, several))}
      <div className="row wrap finding-actions">
        <Button aria-pressed={index === shownIndex} onClick={() => toggle(index)}>
          {t('check.show')}
        </Button>
        {finding.remedy && (
          <Button onClick={() => applyRemedy(finding)}>{t(remedyLabel(finding.remedy))}</Button>
        )}
      </div>
    </Callout>
  ))
  const first = several ? 1 : FIRST_SHOWN
  return (
    <Section title={t('check.title')}>
      {cards.slice(0, first)}
      {cards.length > first && (
        <Disclosure title={t('check.more', { count: cards.length - first })}>{cards.slice(first)}</Disclosure>
      )}
    </Section>
  )
}

function remedyLabel(remedy: Remedy) {
  if (remedy.kind === 'level') return `check.remedy.${remedy.level}` as const
  if (remedy.kind === 'keepDoubtful') return remedy.keep ? 'check.remedy.keep' : 'check.remedy.setAside'
  return `check.remedy.${remedy.kind}` as const
}

async function applyRemedy({ station, remedy }: Finding): Promise<void> {
  const name = station ?? ''
  if (remedy?.kind === 'keepDoubtful')
    return call('project.setSurvey', { id: remedy.survey, filter: { keepDoubtful: remedy.keep } })
  if (remedy?.kind === 'level') {
    return hasSeveralStations(useTopics.getState())
      ? changeStation(name, { level: remedy.level })
      : setModel({ level: remedy.level })
  }
  if (remedy?.kind === 'offset')
    return call('project.levelSurvey', { id: remedy.survey, sender: remedy.sender, station })
  if (remedy?.kind === 'estimateStation') {
    await placeStation(name, null)
    return changeStation(name, { estimate: true })
  }
  await chooseStation(name)
  usePicking.setState({ picking: 'chosen' })
}

/** One sentence under the map on how far to trust it, or on what a network's layer shows. */
export function TrustNote() {
  const t = useT()
  const model = useTopic('model')
  const several = useTopics(hasSeveralStations)
  const estimated = useLoneStation()?.estimated
  const busy = useTopics(({ jobs }) => jobs?.some(({ title }) => title.key === 'network.job.fit') ?? false)
  const draft = useTopics(({ network }) => network?.draft)
  const { name: layer = null, ofNetwork } = useShownLayer() ?? {}
  const caption = useLayerMap(ofNetwork ? layer : null)?.caption
  const validation = useTopics((topics) => (topics.validation?.stale ? null : topics.validation?.value))
  const trusted = model?.status === 'ready' && (!several || layer === 'rssi')
  const ofAll = draft ? notice(busy ? 'network.draft' : 'network.draftOnly') : caption
  const text = ofNetwork
    ? (ofAll ?? (busy && notice('map.fitting')))
    : trusted && describeTrust(model.summary, validation)
  if (!text) return null
  return (
    <p className="trust-note" role="status" aria-busy={busy}>
      {t.of(text)} {estimated && t('station.onlyEstimated')}{' '}
    </p>
  )
}
