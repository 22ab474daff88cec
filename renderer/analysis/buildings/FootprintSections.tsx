import { PolygonLayer } from '@deck.gl/layers'
import { FileUp, PenLine, Trash2 } from 'lucide-react'
import { useMemo, useState } from 'react'
import { longitudeNear } from '../../../common/geo/LocalFrame'
import { inPolygon, type Polygon } from '../../../common/geo/polygons'
import { shadowsMap } from '../../../common/map/placeMaps'
import { buildingSchema, type Building, type PlanningSettings } from '../../../common/stored/planning'
import { useT } from '../../appearance'
import { chooseFiles } from '../../bridge/files'
import { call, useTopic } from '../../bridge/workbench'
import { useDrawing } from '../../drawing/useDrawing'
import { FLAT } from '../../map/layers/ink'
import { useMapContent, useMapTool, type MapContent } from '../../map/mapStore'
import { useDescribedMap } from '../../map/useDescribedMap'
import { bindFields } from '../../ui/bindFields'
import { Button, IconButton } from '../../ui/Button'
import { Checkbox } from '../../ui/choices'
import { Section } from '../../ui/layout'
import { NumberField } from '../../ui/NumberField'
import { confirmAction } from '../../ui/Question'
import { TextField } from '../../ui/TextField'

async function importBuildings(): Promise<void> {
  for (const file of await chooseFiles({ multiple: true })) await call('planning.importBuildings', file)
}

export function FootprintSections({ planning: { buildings, options } }: { planning: PlanningSettings }) {
  const t = useT()
  const shadowed = useTopic('shadowedCells')
  const [drawing, setDrawing] = useState(false)
  const [selectedId, select] = useState<string>()
  const selected = buildings.find(({ id }) => id === selectedId)
  useBuildingMarks(selected)
  useMapTool({
    onClick: ({ lat, lon }) => {
      const holds = ({ polygons }: Building) =>
        polygons.some((polygon) => inPolygon(polygon, longitudeNear(lon, polygon[0]![0]![0]), lat))
      select(buildings.find(holds)?.id)
    },
  })
  useDrawing(
    drawing
      ? {
          hint: t('buildings.drawHint'),
          onDrawn: async (ring) => {
            setDrawing(false)
            select(await call('planning.addBuilding', { polygon: [ring] }))
          },
          onCancel: () => setDrawing(false),
        }
      : null,
  )

  async function remove(removed: Building[], title: string): Promise<void> {
    const text = t('buildings.removeText', { count: removed.length })
    if (await confirmAction(title, text, t('planning.remove')))
      await call('planning.removeBuildings', { ids: removed.map(({ id }) => id) })
  }
  const removal = (removed: Building[], label: string) =>
    removed.length > 0 && <IconButton icon={Trash2} label={label} onClick={() => remove(removed, label)} />

  return (
    <>
      <Section title={t('buildings.footprints')} actions={removal(buildings, t('buildings.removeAll'))}>
        <div className="row">
          <Button className="grow" icon={FileUp} onClick={importBuildings}>
            {t('shell.import')}
          </Button>
          <Button className="grow" icon={PenLine} aria-pressed={drawing} onClick={() => setDrawing(!drawing)}>
            {t('buildings.draw')}
          </Button>
        </div>
        <p className="hint">
          {buildings.length === 0 ? t('buildings.empty') : t('buildings.count', { count: buildings.length })}
        </p>
        {buildings.length > 0 && (
          <Checkbox
            label={t('buildings.show')}
            value={options.showBuildings}
            onChange={(showBuildings) => call('planning.setOptions', { showBuildings })}
          />
        )}
        {shadowed && (
          <p className="card">
            {t('buildings.shadowedCount', { cells: shadowed.east.length, of: shadowed.of })}{' '}
            {t('buildings.shadowedKey')}
          </p>
        )}
      </Section>
      {selected && (
        <Section title={t('buildings.column.building')} actions={removal([selected], t('buildings.remove'))}>
          <BuildingFields key={selected.id} building={selected} />
        </Section>
      )}
    </>
  )
}

function BuildingFields({ building }: { building: Building }) {
  const t = useT()
  const edit = (patch: Partial<Building>) => call('planning.editBuilding', { id: building.id, ...patch })
  const field = bindFields(buildingSchema, building, edit)
  return (
    <>
      <TextField label={t('shell.name')} {...field('name')} />
      <NumberField
        label={t('sites.height')}
        unit="m"
        placeholder={t('buildings.unknownHeight')}
        {...field.number('heightM')}
        min={1}
        max={1000}
      />
    </>
  )
}

/** Marks the cells whose path to the station crosses a building, and outlines the selected building. */
function useBuildingMarks(selected: Building | undefined): void {
  const shadowed = useTopic('shadowedCells')
  const cells = useTopic('cells')
  useDescribedMap(useMemo(() => shadowed && cells && shadowsMap(shadowed, cells), [shadowed, cells]))

  const outline = useMemo((): MapContent | null => {
    if (!selected) return null
    const layer = new PolygonLayer<Polygon>({
      id: 'selected-building',
      data: selected.polygons,
      getPolygon: (polygon) => polygon,
      getFillColor: [255, 255, 255, 110],
      getLineColor: [214, 45, 32],
      lineWidthUnits: 'pixels',
      getLineWidth: 2.5,
      parameters: FLAT,
    })
    return { layers: [layer] }
  }, [selected])

  useMapContent(outline)
}
