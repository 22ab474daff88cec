import { Combine, Pentagon, Plus, Target } from 'lucide-react'
import { useState } from 'react'
import { observationRegions } from '../../../common/regions/regions'
import type { Experiment, Region, RegionRole } from '../../../common/stored/experiments'
import { CornersDialog } from '../../drawing/CornersDialog'
import { useMap } from '../../map/mapStore'
import { Button } from '../../ui/Button'
import { Section } from '../../ui/layout'
import { useT } from '../../appearance'
import { useTheme } from '../../appearance'
import { setView, useExperimentView } from './experimentView'
import { regionColour } from './useRegionContent'
import { RegionEditor } from './RegionEditor'
import { UnionDialog } from './UnionDialog'
import type { RegionCells } from './useRegionCells'
import { addRegion } from './useRegionTools'

const ROLE_ICONS = { evaluation: Target, observation: Pentagon }

export function RegionSection({
  experiment,
  cells,
}: {
  experiment: Experiment | undefined
  cells: RegionCells
}) {
  const t = useT()
  const map = useMap()
  const tool = useExperimentView((view) => view.tool)
  const [dialog, setDialog] = useState<RegionRole | 'union' | null>(null)
  const regions = experiment?.regions ?? []
  const observed = observationRegions(regions)
  const close = () => setDialog(null)

  function drawButton(role: RegionRole) {
    const pressed = tool?.kind === 'new' && tool.role === role
    // Where the map cannot be drawn, a region can still be typed.
    const start = () => (map ? setView({ tool: pressed ? null : { kind: 'new', role } }) : setDialog(role))
    return (
      <Button icon={Plus} title={t(`regions.drawing.${role}`)} aria-pressed={pressed} onClick={start}>
        {t(`regions.draw.${role}`)}
      </Button>
    )
  }

  return (
    <Section title={t('regions.title')}>
      <div className="region-buttons">
        {drawButton('evaluation')}
        {drawButton('observation')}
        <Button
          icon={Plus}
          title={t('regions.unionHow')}
          disabled={observed.length < 2}
          onClick={() => setDialog('union')}
        >
          {t('regions.union')}
        </Button>
      </div>
      {regions.length > 0 && (
        <ul className="plain-list">
          {[...regions.filter(({ role }) => role === 'evaluation'), ...observed].map((region) => (
            <RegionRow
              key={region.name}
              region={region}
              all={regions}
              cells={cells.get(region.name)?.length}
            />
          ))}
        </ul>
      )}
      {dialog === 'union' && <UnionDialog all={regions} onClose={close} />}
      {dialog && dialog !== 'union' && (
        <CornersDialog
          title={t(`regions.draw.${dialog}`)}
          polygons={[]}
          onSave={(polygons) => addRegion(dialog, polygons, t)}
          onClose={close}
        />
      )}
    </Section>
  )
}

function RegionRow({ region, all, cells }: { region: Region; all: Region[]; cells: number | undefined }) {
  const t = useT()
  const { name, role, union } = region
  const colour = regionColour(name, all, useTheme())
  const open = useExperimentView((view) => view.selected === name)
  const Icon = union.length > 0 ? Combine : ROLE_ICONS[role]
  return (
    <li className={open ? 'region open' : 'region'}>
      <button
        type="button"
        className="row"
        aria-expanded={open}
        title={name}
        onClick={() => setView({ selected: open ? null : name, tool: null })}
      >
        <Icon role="img" aria-label={t(`regions.role.${role}`)} color={`rgb(${colour.join()})`} />
        <span className="grow ellipsis">
          <strong>{name}</strong>
          {union.length > 0 && <span className="muted"> = {union.join(' ∪ ')}</span>}
        </span>
        {cells !== undefined && <span className="muted">{t('regions.cells', { cells })}</span>}
      </button>
      {open && <RegionEditor region={region} all={all} />}
    </li>
  )
}
