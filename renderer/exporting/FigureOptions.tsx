import { placeSitePlan } from '../../common/map/placeSitePlan'
import {
  exportingSettingsSchema,
  FIGURE_PRESETS,
  PRINTED_BASEMAPS,
  type BasemapKind,
  type FigurePreset,
  type FigureSettings,
} from '../../common/stored/exporting'
import { useT } from '../appearance'
import { call, useManifest, useTopic } from '../bridge/workbench'
import { bindFields } from '../ui/bindFields'
import { Checkbox, RadioList, Select } from '../ui/choices'
import { Section } from '../ui/layout'
import { NumberField } from '../ui/NumberField'

const PRESETS = Object.keys(FIGURE_PRESETS) as FigurePreset[]
const SIZES = [
  { name: 'widthMm', label: 'exporting.width', unit: 'mm', step: 5 },
  { name: 'fontPt', label: 'exporting.fontSize', unit: 'pt', step: 0.5 },
  { name: 'dpi', label: 'exporting.dpi', unit: 'dpi', step: 50 },
] as const

const SWITCHES = ['greyscale', 'coordinates', 'contours', 'outlineText'] as const

const set = (patch: Partial<FigureSettings>) => call('exporting.set', patch)

/** They are kept with the project, and hold for the report and the commands too. */
export function FigureOptions({ settings }: { settings: FigureSettings }) {
  const t = useT()
  const field = bindFields(exportingSettingsSchema, settings, set)
  const preset = PRESETS.find((name) => {
    const { widthMm, fontPt } = FIGURE_PRESETS[name]
    return widthMm === settings.widthMm && fontPt === settings.fontPt
  })
  return (
    <>
      <Section title={t('exporting.size')}>
        <RadioList
          label={t('exporting.size')}
          options={PRESETS.map((value) => ({ value, label: t(`exporting.preset.${value}`) }))}
          value={preset}
          onChange={(name) => name && set(FIGURE_PRESETS[name])}
        />
        {SIZES.map(({ name, label, ...look }) => (
          <NumberField key={name} label={t(label)} {...look} {...field.number(name)} />
        ))}
      </Section>
      <Section title={t('exporting.style')}>
        <Select<FigureSettings['language']>
          label={t('exporting.language')}
          layout="stacked"
          options={[
            { value: null, label: t('exporting.windowLanguage') },
            { value: 'en', label: 'English' },
            { value: 'ja', label: '日本語' },
          ]}
          {...field('language')}
        />
        <BasemapSelect value={settings.basemap} />
        {SWITCHES.map((name) => (
          <Checkbox key={name} label={t(`exporting.${name}`)} {...field(name)} />
        ))}
        <p className="hint">{t('exporting.coloursHint')}</p>
      </Section>
    </>
  )
}

/** It is there only once something can lie under a map. A choice that has lost its source stays, to be undone. */
function BasemapSelect({ value }: { value: BasemapKind }) {
  const t = useT()
  const plan = useManifest('basemaps')?.sitePlan
  const atHand = {
    none: true,
    tiles: useTopic('basemap')?.vectorLayers === null,
    plan: plan && 'corners' in placeSitePlan(plan),
    relief: useManifest('terrain'),
  }
  const kinds = PRINTED_BASEMAPS.filter((kind) => atHand[kind] || kind === value)
  if (kinds.length === 1) return null
  return (
    <Select
      label={t('exporting.basemap')}
      layout="stacked"
      options={kinds.map((kind) => ({ value: kind, label: t(`exporting.basemap.${kind}`) }))}
      value={value}
      onChange={(basemap) => set({ basemap })}
    />
  )
}
