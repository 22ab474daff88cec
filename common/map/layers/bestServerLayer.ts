import { rgb } from 'd3-color'
import type { Rgb } from '../../colour/ColourScale'
import { pixelAt } from '../../geo/Grid'
import { stationVertex } from '../../geo/Points'
import { notice } from '../../messages/Notice'
import { NO_SERVER, type NetworkStation } from '../../results/Network'
import { MOST_NAMED_STATIONS, type Mark } from '../MapDescription'
import { networkLayer, stationNames } from './networkLayers'
import { areaLabels, bordersOf, heartsOf } from './serverAreas'

/** How far a planned station's colour is mixed with white. */
const PLANNED_PALENESS = 0.55
/** Long names do not fit in many small areas, so print numbers those, if its key can hold them. */
const SHORT_NAME = 8
const MOST_NUMBERED = 36
/** More names than this would bury the borders. */
const MOST_AREA_NAMES = 18

function areaColour({ colour, status }: NetworkStation): Rgb {
  const { r, g, b } = rgb(colour)
  const paleness = status === 'planned' ? PLANNED_PALENESS : 0
  return [r, g, b].map((part) => Math.round(part + paleness * (255 - part))) as Rgb
}

export const bestServerLayer = networkLayer('network.layer.best', (network, { chosen }) => {
  const { grid, best, stations } = network
  const title = notice('network.layer.best')
  const names = stationNames(network)
  const many = stations.length > MOST_NAMED_STATIONS
  const serving = [...new Set(best)].filter((station) => station !== NO_SERVER).sort((a, b) => a - b)
  const categoryOf = new Map(serving.map((station, category) => [station, category]))
  const numbered =
    many &&
    serving.length <= MOST_NUMBERED &&
    names.some((name) => typeof name !== 'string' || name.length > SHORT_NAME)
  const categories = serving.map((station) => ({
    label: names[station]!,
    colour: areaColour(stations[station]!),
  }))
  function dress(shown: Float32Array) {
    // A station that stands near the heart of its area already gives that its name.
    const hearts = heartsOf(grid, shown).filter(({ category, at, depthM }) => {
      const [eastM, northM] = stationVertex({
        origin: grid.origin,
        station: stations[serving[category]!]!.position!,
      })
      const inside = shown[pixelAt(grid, [eastM, northM])] === category
      return many || !inside || Math.hypot(eastM - at[0], northM - at[1]) > 1.5 * depthM
    })
    const labels = areaLabels(grid, hearts, (category) => categories[category]!.label).slice(
      0,
      MOST_AREA_NAMES,
    )
    const numbers = numbered ? areaLabels(grid, hearts, (category) => String(category + 1)) : undefined
    // The window names the chosen station at its marker, however many there are.
    const marked = many ? names[stations.findIndex(({ name }) => name === chosen)] : null
    const marks: Mark[] = [
      { kind: 'lines', lines: bordersOf(grid, shown), fine: true, printOnly: !many },
      {
        kind: 'labels',
        labels: labels.filter(({ text }) => text !== marked),
        inPrint: numbers ?? labels,
        optional: true,
      },
    ]
    return {
      marks,
      legend: {
        title,
        scale: { categories },
        numbered,
        unlisted: many ? notice('network.legend.unlisted') : undefined,
      },
    }
  }
  const values = Float32Array.from(best, (station) => categoryOf.get(station) ?? NaN)
  return { title, caption: notice('network.caption.best'), values, dress }
})
