import { SolidPolygonLayer } from '@deck.gl/layers'
import { useMemo } from 'react'
import { fitText } from '../../../common/charts/textWidth'
import type { Rgb } from '../../../common/colour/ColourScale'
import { boundsOf, cutOut, labelPoint, type Polygon, type Vertex } from '../../../common/geo/polygons'
import { observationRegions, withMembers } from '../../../common/regions/regions'
import type { Region } from '../../../common/stored/experiments'
import { FLAT, pathLayer, seriesColour, useInk } from '../../map/layers/ink'
import type { MapContent } from '../../map/mapStore'
import type { MapLabel } from '../../map/placeLabels'

const LABEL_WIDTH = 160

interface Look {
  /** The name of the region to bring forward, with its members. */
  selected: string | null
  /** Of a region that the drawing tool is showing. */
  omitted: string | null
  /** Only outlines, and none but those of the selected region and the evaluation area. */
  overErrors: boolean
}

/** The outlines and names of the regions. */
export function useRegionContent(regions: Region[], { selected, omitted, overErrors }: Look): MapContent {
  const ink = useInk()
  const { theme } = ink
  return useMemo(() => {
    const chosen = regions.filter(({ name }) => name === selected)
    const forward = withMembers(chosen, regions)
    const isHidden = ({ role }: Region) => role === 'evaluation'
    const shown = regions
      .filter((region) => region.polygons.length > 0 && region.name !== omitted)
      .filter((region) => !overErrors || isHidden(region) || forward.includes(region))
    const outlines = shown
      .toSorted((a, b) => Number(forward.includes(a)) - Number(forward.includes(b)))
      .flatMap((region) => {
        const colour = regionColour(region.name, regions, theme)
        const width = forward.includes(region) || isHidden(region) ? 2.5 : 1.5
        return region.polygons.flat().map((path) => ({ path, colour, width }))
      })
    type Outline = (typeof outlines)[number]

    const hiddenOutlines = regions.filter(isHidden).flatMap(({ polygons }) => polygons.map(([ring]) => ring!))
    const clearOfHidden = (polygons: Polygon[]) => labelPoint(hiddenOutlines.reduce(cutOut, polygons))
    const labels = shown.flatMap((region): MapLabel[] => {
      const label = { kind: 'area' as const, text: fitText(region.name, LABEL_WIDTH) }
      if (!isHidden(region)) return [{ ...label, places: [clearOfHidden(region.polygons)] }]
      return overErrors ? [] : [{ ...label, kind: 'place', places: [northOf(region.polygons)] }]
    })
    return {
      layers: [
        new SolidPolygonLayer<Polygon>({
          id: 'region-fill',
          data: overErrors
            ? []
            : shown.filter((each) => forward.includes(each)).flatMap((each) => each.polygons),
          getPolygon: (polygon) => polygon,
          getFillColor: [...ink.paper, 90],
          parameters: FLAT,
        }),
        pathLayer<Outline>('region-casing', outlines, {
          getColor: [...ink.paper, 220],
          getWidth: ({ width }) => width + 2,
        }),
        pathLayer<Outline>('region-outline', outlines, {
          getColor: ({ colour }) => colour,
          getWidth: ({ width }) => width,
        }),
      ],
      labels,
    }
  }, [regions, selected, omitted, overErrors, ink, theme])
}

/** An evaluation area is small, and a label inside would cover it. */
function northOf(polygons: Polygon[]): Vertex {
  const [west, , east, north] = boundsOf(polygons)
  return [(west + east) / 2, north]
}

/** An observation region has the colour of its series in the charts. The evaluation area is in ink. */
export function regionColour(name: string, regions: Region[], theme: 'light' | 'dark'): Rgb {
  const series = observationRegions(regions).findIndex((region) => region.name === name)
  return seriesColour(theme, series < 0 ? undefined : series)
}
