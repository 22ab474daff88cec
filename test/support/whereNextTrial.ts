import { LocalFrame } from '../../common/geo/LocalFrame'
import { selectPoints } from '../../common/geo/Points'
import { Random } from '../../common/maths/random'
import { modelSettingsSchema } from '../../common/stored/model'
import { makeFootprints } from '../../main/analysis/propagation/buildings/Footprints'
import { makeTraining } from '../../main/analysis/estimators/Training'
import { createPredictor, fitModel } from '../../main/analysis/estimators/estimators'
import { layOutPlaces } from '../../main/analysis/coverage/layOutPlaces'
import { whereNext } from '../../main/analysis/coverage/whereNext'
import { BUILDINGS, outline, STATION } from '../../main/devices/simulation/campus'
import { SENSITIVITY_DBM, simulateSurvey } from '../../main/devices/simulation/simulateSurvey'

const PLACES = 20
const PACKETS_AT_A_PLACE = 10
const frame = new LocalFrame(STATION)
const footprints = makeFootprints(
  BUILDINGS.map((building) => ({
    id: building.name,
    name: building.name,
    heightM: null,
    polygons: [[outline(building)]],
  })),
  STATION,
)

function fit(beacons, method) {
  const heard = beacons.filter(({ rssi }) => rssi !== null)
  const column = (name) => Float64Array.from(heard, (beacon) => beacon[name])
  const packets = { lat: column('lat'), lon: column('lon'), rssi: column('rssi') }
  return fitModel(
    makeTraining({ packets, origin: STATION, station: STATION, cellM: 10 }),
    modelSettingsSchema.parse({ method }),
  )
}

/**
 * Walks a simulated campus, then measures at 20 suggested places or at 20 random ones and fits again. Gives
 * the RMSE against the true field, on open ground between the places that could be picked.
 */
export function whereNextTrial(seed, method = 'thesis') {
  const { beacons, field } = simulateSurvey(seed)
  const model = fit(beacons, method)
  const lattice = layOutPlaces(model.cells, null, footprints)
  const random = new Random(seed)
  const open = selectPoints(lattice, lattice.targets)
  const halfStepM =
    Math.min(...lattice.east.slice(1).map((east, at) => Math.abs(east - lattice.east[at]) || Infinity)) / 2
  const scored = {
    east: open.east.map((east) => east + halfStepM * (2 * random.next() - 1)),
    north: open.north.map((north) => north + halfStepM * (2 * random.next() - 1)),
  }

  function rmseAfter(places) {
    const measured = places.flatMap((place) =>
      Array.from({ length: PACKETS_AT_A_PLACE }, () => {
        const level = field.fadedRssiAt(place, random)
        return { ...place, rssi: level < SENSITIVITY_DBM ? null : Math.round(level) }
      }),
    )
    const { rssi } = createPredictor(
      places.length > 0 ? fit([...beacons, ...measured], method) : model,
    ).predict(scored)
    const squares = rssi.map(
      (estimate, at) => (estimate - field.rssiAt(frame.toLatLon(scored.east[at], scored.north[at]))) ** 2,
    )
    return Math.sqrt(squares.reduce((sum, square) => sum + square, 0) / squares.length)
  }

  const drawn = Array.from(random.sample(lattice.candidates.length, PLACES), (at) => lattice.candidates[at])
  return {
    before: rmseAfter([]),
    suggested: rmseAfter(whereNext(model, lattice, PLACES).places),
    random: rmseAfter(drawn.map((at) => frame.toLatLon(lattice.east[at], lattice.north[at]))),
  }
}
