import { PolygonLayer } from '@deck.gl/layers'
import { useMemo } from 'react'
import { colourer, type ColourScale } from '../../../common/colour/ColourScale'
import { errorLimitDb, errorsOf, type ScoredMethod, type Validation } from '../../../common/data/Validation'
import { formatNumber } from '../../../common/format'
import { LocalFrame } from '../../../common/geo/LocalFrame'
import { squareOutline } from '../../../common/geo/squareOutline'
import { FLAT } from '../../map/layers/gridLayer'
import { useInk } from '../../map/layers/ink'
import type { MapContent, Readout } from '../../map/mapStore'
import { useT } from '../../useT'

/** One method's error in every scored cell, from the fold that hid it. */
export function useValidationContent(
  validation: Validation | null,
  result: ScoredMethod | undefined,
): MapContent | null {
  const t = useT()
  const ink = useInk()
  return useMemo(() => {
    if (!validation || !result) return null
    const { east, north, rssi, sizeM } = validation.cells
    const frame = new LocalFrame(validation.station)
    const errors = errorsOf(validation, result)
    const limit = errorLimitDb(validation)
    const scale: ColourScale = { ramp: 'diverging', low: -limit, high: limit }
    const colour = colourer(scale)
    const layer = new PolygonLayer<number>({
      id: 'validation-errors',
      data: Array.from(errors.keys()),
      getPolygon: (cell) => squareOutline(frame, east[cell]!, north[cell]!, sizeM),
      getFillColor: (cell) => colour(errors[cell]!),
      getLineColor: [...ink.line, 50],
      getLineWidth: 0.5,
      lineWidthUnits: 'pixels',
      pickable: true,
      parameters: FLAT,
    })
    const readout = (cell: number): Readout => [
      [t('validate.measured'), `${formatNumber(rssi[cell], 1)} dBm`],
      [t(`validate.method.${result.method}`), `${formatNumber(result.estimates[cell], 1)} dBm`],
      [t('validate.error'), `${formatNumber(errors[cell], 1)} dB`],
    ]
    return {
      level: 'measurements',
      layers: [layer],
      hides: 'data',
      legend: { title: t('validate.errorLegend'), scale },
      describe: (_, picked) => (picked ? readout(picked.index) : []),
    }
  }, [validation, result, ink, t])
}
