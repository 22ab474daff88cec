import { selectPoints, type Points } from '../../../../common/geo/Points'
import { sum } from '../../../../common/maths/statistics'
import type { Progress } from '../../../../common/Progress'
import { rowsWhere } from '../../../../common/survey/Packets'
import { FieldProbe, type Borrowing, type SharedField } from './SharedField'
import { patchWeights } from './stationTrends'

/** The weighted sums for regressing a station's residuals on the two things that it can borrow. */
interface Sums {
  aa: number
  ab: number
  bb: number
  ay: number
  by: number
}

const NEIGHBOURS = 10
/** Of a station's borrowing about that of all, and of that about none. */
const STATION_SD = 0.25
const POOLED_SD = 1
const NONE: Borrowing = [0, 0]

/**
 * Lets each station borrow the others' shadowing, if that lowers the error of stations that are left out in
 * turn. `sitePlaces` gives the index in `places` of each station's sites.
 */
export function learnBorrowing(
  field: SharedField,
  places: Points,
  sitePlaces: Uint32Array[],
  progress: Progress,
): SharedField {
  const { stations, covariance } = field
  if (stations.filter(({ residual }) => residual.length > 0).length < 2) return field
  const lent = lentAtSites(field, places, sitePlaces, progress)
  const sums = stations.map((station, index) => {
    const own: Sums = { aa: 0, ab: 0, bb: 0, ay: 0, by: 0 }
    // Far shadowing is left out of the weights, since borrowing matters most for what lies between the patches.
    patchWeights(station, station.position, { ...covariance, far: 0 }).forEach((weight, site) => {
      const [a, b, y] = [lent[index]![2 * site]!, lent[index]![2 * site + 1]!, station.residual[site]!]
      own.aa += weight * a * a
      own.ab += weight * a * b
      own.bb += weight * b * b
      own.ay += weight * a * y
      own.by += weight * b * y
    })
    return own
  })
  const gains = sums.map((own) =>
    gainOf(own, regress(total(sums.filter((each) => each !== own)), NONE, POOLED_SD)),
  )
  if (!(sum(gains) > 0)) return field

  const pooled = regress(total(sums), NONE, POOLED_SD)
  return {
    ...field,
    typical: { ...field.typical, borrowing: pooled },
    stations: stations.map((station, index) => {
      const borrowing = regress(sums[index]!, pooled, STATION_SD)
      const borrowed = station.residual.map(
        (_, site) => borrowing[0] * lent[index]![2 * site]! + borrowing[1] * lent[index]![2 * site + 1]!,
      )
      return { ...station, borrowing, borrowed }
    }),
  }
}

function lentAtSites(field: SharedField, places: Points, sitePlaces: Uint32Array[], progress: Progress) {
  const probe = new FieldProbe(field, NEIGHBOURS)
  const lent = sitePlaces.map(({ length }) => new Float32Array(2 * length))
  const next = new Uint32Array(sitePlaces.length)
  const isSite = new Uint8Array(places.east.length)
  for (const own of sitePlaces) for (const place of own) isSite[place] = 1
  const visited = rowsWhere(isSite.length, (place) => isSite[place] === 1)
  probe.follow(selectPoints(places, visited))
  visited.forEach((place, done) => {
    if (done % 64 === 0) progress(done / visited.length)
    probe.moveTo(places.east[place]!, places.north[place]!)
    for (let station = 0; station < sitePlaces.length; station++) {
      const own = sitePlaces[station]!
      if (next[station]! < own.length && own[next[station]!] === place)
        lent[station]!.set(probe.lentTo(field.stations[station]!.position, station), 2 * next[station]!++)
    }
  })
  return lent
}

function total(sums: Sums[]): Sums {
  const of = (name: keyof Sums) => sum(sums.map((each) => each[name]))
  return { aa: of('aa'), ab: of('ab'), bb: of('bb'), ay: of('ay'), by: of('by') }
}

/** Ridge regression towards `prior`, with neither share below zero. */
function regress(sums: Sums, prior: Borrowing, sd: number): Borrowing {
  const pull = 1 / sd ** 2
  const [aa, bb, ab] = [sums.aa + pull, sums.bb + pull, sums.ab]
  const [ay, by] = [sums.ay + pull * prior[0], sums.by + pull * prior[1]]
  const [a, b] = [(ay * bb - by * ab) / (aa * bb - ab * ab), (by * aa - ay * ab) / (aa * bb - ab * ab)]
  if (a < 0) return [0, Math.max(0, by / bb)]
  return b < 0 ? [Math.max(0, ay / aa), 0] : [a, b]
}

/** The fall in the weighted squared error. */
function gainOf({ aa, ab, bb, ay, by }: Sums, [a, b]: Borrowing): number {
  return 2 * (a * ay + b * by) - (a * a * aa + 2 * a * b * ab + b * b * bb)
}
