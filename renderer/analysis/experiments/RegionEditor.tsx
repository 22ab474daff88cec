import { Combine, CopyPlus, Keyboard, Scissors, Spline, Trash2 } from 'lucide-react'
import { useState } from 'react'
import { changeRegion, nameProblem, removeRegion } from '../../../common/regions/editRegions'
import { REGION_ROLES, type Region } from '../../../common/stored/experiments'
import { useT } from '../../appearance'
import { CornersDialog } from '../../drawing/CornersDialog'
import { Button, IconButton } from '../../ui/Button'
import { Segmented } from '../../ui/choices'
import { TextField } from '../../ui/TextField'
import { editRegions, setView, useExperimentView } from './experimentView'
import { UnionDialog } from './UnionDialog'

/** The name, role and shape of the selected region. */
export function RegionEditor({ region, all }: { region: Region; all: Region[] }) {
  const t = useT()
  const tool = useExperimentView((view) => view.tool)
  const [dialog, setDialog] = useState<'corners' | 'union' | null>(null)
  const { name, role, polygons, union } = region
  const change = (patch: Partial<Region>) => editRegions((regions) => changeRegion(regions, name, patch))
  const others = all.filter((other) => other !== region)
  const close = () => setDialog(null)

  async function rename(text: string): Promise<void> {
    await change({ name: text.trim() })
    if (useExperimentView.getState().selected === name) setView({ selected: text.trim() })
  }

  const toggle = (kind: 'reshape' | 'part' | 'hole') => ({
    'aria-pressed': tool?.kind === kind,
    onClick: () => setView({ tool: tool?.kind === kind ? null : { kind } }),
  })
  return (
    <div className="region-editor stack">
      <TextField
        label={t('shell.name')}
        value={name}
        check={(text) => nameProblem(text, others, t)}
        onChange={rename}
      />
      <Segmented
        label={t('regions.role')}
        value={role}
        options={REGION_ROLES.map((value) => ({ value, label: t(`regions.role.${value}`) }))}
        onChange={(value) => change({ role: value })}
      />
      <div className="row wrap">
        {polygons.length > 0 && (
          <>
            <Button icon={Spline} {...toggle('reshape')}>
              {t('regions.reshape')}
            </Button>
            <IconButton icon={CopyPlus} label={t('regions.addPart')} {...toggle('part')} />
            <IconButton icon={Scissors} label={t('regions.cutHole')} {...toggle('hole')} />
            <IconButton
              icon={Keyboard}
              label={t('regions.typeCorners')}
              onClick={() => setDialog('corners')}
            />
          </>
        )}
        {union.length > 0 && (
          <Button icon={Combine} onClick={() => setDialog('union')}>
            {t('regions.members')}
          </Button>
        )}
        <span className="grow" />
        <IconButton
          icon={Trash2}
          label={t('regions.delete')}
          onClick={() => editRegions((regions) => removeRegion(regions, name))}
        />
      </div>
      {dialog === 'union' && <UnionDialog all={all} region={region} onClose={close} />}
      {dialog === 'corners' && (
        <CornersDialog
          title={t('regions.cornersOf', { name })}
          polygons={polygons}
          onSave={(typed) => change({ polygons: typed })}
          onClose={close}
        />
      )}
    </div>
  )
}
