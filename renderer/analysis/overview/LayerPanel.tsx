import { rampGradient } from '../../../common/colour/ColourScale'
import type { MapSettings } from '../../../common/map/MapLayer'
import { layersFor, MAP_LAYERS, shownLayer, type LayerName } from '../../../common/map/mapLayers'
import { RAMPS, viewSettingsSchema, type ViewSettings } from '../../../common/stored/view'
import { useT } from '../../appearance'
import { call, useTopic, useTopics } from '../../bridge/workbench'
import { TILT_DEGREES } from '../../map/camera'
import { useMap } from '../../map/mapStore'
import { useLayerMap, useShownLayer } from '../../map/useDescribedMap'
import { useRssiScale, useView } from '../../map/useRssiScale'
import { bindFields } from '../../ui/bindFields'
import { Button } from '../../ui/Button'
import { Checkbox, RadioList, Segmented, Select } from '../../ui/choices'
import { Section } from '../../ui/layout'
import { NumberField } from '../../ui/NumberField'
import { OpacitySlider, Slider } from '../../ui/Slider'
import './overview.css'

const setView = (patch: Partial<ViewSettings>) => call('project.setView', patch)

export function LayerPanel() {
  const t = useT()
  const map = useMap()
  const view = useView()
  const settings = useTopic('mapSettings')
  const shown = useShownLayer()
  if (!settings || !shown) return null
  const { name: layer, ofNetwork, hidesCells, needs, part } = shown
  const isEstimate = needs.includes('surface') || needs.includes('network')
  const field = bindFields(viewSettingsSchema, view, setView)
  const usesRamp = !hidesCells || view.packets || layer === 'best-level'

  function setCells(cells: ViewSettings['cells']) {
    if (cells === 'columns' || view.cells === 'columns')
      map?.easeTo({ pitch: cells === 'columns' ? TILT_DEGREES : 0 })
    return setView({ cells })
  }

  return (
    <section className="dock layer-panel" aria-label={t('map.layers')}>
      <Section title={t(settings.network ? 'network.layers' : 'map.surface')}>
        <LayerChoice settings={settings} />
        {layer === 'heatmap' && (
          <Slider
            label={t('map.radius')}
            min={5}
            max={200}
            step={5}
            format={(metres) => `${metres} m`}
            {...field('heatmapRadiusM')}
          />
        )}
        {isEstimate && part !== 'coverage' && <Checkbox label={t('map.fade')} {...field('fade')} />}
        {(isEstimate || layer === 'heatmap') && (
          <OpacitySlider label={t('map.opacity')} {...field('opacity')} />
        )}
      </Section>
      <Section title={t('map.measured')}>
        {ofNetwork && (
          <Checkbox
            label={t('network.places')}
            value={view.cells !== 'none'}
            onChange={(on) => setCells(on ? 'flat' : 'none')}
          />
        )}
        {!hidesCells && (
          <Segmented
            label={t('map.cells')}
            layout="stacked"
            value={view.cells}
            options={(['flat', 'columns', 'none'] as const).map((value) => ({
              value,
              label: t(`map.cells.${value}`),
            }))}
            onChange={setCells}
          />
        )}
        <Checkbox label={t('map.packets')} {...field('packets')} />
      </Section>
      {usesRamp && <Colours ofNetwork={layer === 'best-level'} />}
    </section>
  )
}

/** In a network, the chosen station's own layers fold into one list, so that the panel stays short. */
export function LayerChoice({ settings }: { settings: MapSettings }) {
  const t = useT()
  const layer = shownLayer(useView(), settings)
  const station = useTopics(({ study }) => study?.stations.find(({ name }) => name === study.chosen)?.label)
  const options = layersFor(settings).map((value) => ({
    value,
    label: t.of({ key: MAP_LAYERS[value].label }),
  }))
  const choice = {
    value: layer,
    onChange: (chosen: LayerName) => setView(settings.network ? { networkLayer: chosen } : { layer: chosen }),
  }
  if (!settings.network) return <RadioList label={t('map.surface')} options={options} {...choice} />
  return (
    <>
      <RadioList
        label={t('network.layers')}
        options={options.filter(({ value }) => MAP_LAYERS[value].ofNetwork)}
        {...choice}
      />
      <Select
        label={t('network.ownLayers', { name: station || t('map.station') })}
        placeholder={t('map.chooseLayer')}
        layout="stacked"
        options={options.filter(({ value }) => !MAP_LAYERS[value].ofNetwork)}
        {...choice}
      />
    </>
  )
}

function Colours({ ofNetwork }: { ofNetwork?: boolean }) {
  const t = useT()
  const view = useView()
  const own = useRssiScale()
  const best = useLayerMap(ofNetwork ? 'best-level' : null)?.legend?.scale
  const { low, high } = best && 'ramp' in best ? best : own
  const automatic = (
    <Button kind="quiet" disabled={view.rangeDbm === null} onClick={() => setView({ rangeDbm: null })}>
      {t('map.autoRange')}
    </Button>
  )
  return (
    <Section title={t('map.colours')} actions={automatic}>
      <div className="ramps">
        {RAMPS.map((ramp) => (
          <Button
            key={ramp}
            title={t(`map.ramp.${ramp}`)}
            aria-label={t(`map.ramp.${ramp}`)}
            aria-pressed={ramp === view.ramp}
            onClick={() => setView({ ramp })}
          >
            <span style={{ background: rampGradient(ramp) }} />
          </Button>
        ))}
      </div>
      <NumberField
        label={t('map.high')}
        unit={t('level.unit')}
        min={low + 1}
        max={50}
        step={5}
        value={high}
        onChange={(to) => setView({ rangeDbm: [low, to] })}
      />
      <NumberField
        label={t('map.low')}
        unit={t('level.unit')}
        min={-200}
        max={high - 1}
        step={5}
        value={low}
        onChange={(from) => setView({ rangeDbm: [from, high] })}
      />
    </Section>
  )
}
