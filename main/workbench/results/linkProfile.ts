import type { FigureFormat } from '../../../common/bridge/exporting'
import type { LatLon } from '../../../common/geo/LatLon'
import { distanceM, LocalFrame } from '../../../common/geo/LocalFrame'
import { stationVertex } from '../../../common/geo/Points'
import { mean, thinned } from '../../../common/maths/statistics'
import { userError } from '../../../common/messages/UserError'
import type { Cells } from '../../../common/results/Cells'
import { linkBudget } from '../../../common/results/LinkBudget'
import type { LinkProfile } from '../../../common/results/LinkProfile'
import type { FigureSettings } from '../../../common/stored/exporting'
import { HORIZON_KM } from '../../analysis/cells/placePackets'
import { sharedPredictor } from '../../analysis/estimators/estimators'
import { AS_SURVEYED, NetworkProbe } from '../../analysis/network/NetworkProbe'
import { FEW_PACKETS, networkLevelOf } from '../../analysis/network/tallyNetwork'
import { planBasisOf } from '../../analysis/network/uncalibratedNetwork'
import { freeSpaceLossDb } from '../../analysis/propagation/diffraction'
import { PathLosses, type StationSite } from '../../analysis/propagation/PathLosses'
import { traceLink } from '../../analysis/propagation/traceLink'
import { defineResult } from '../core/defineResult'
import { frameOf, type Study } from '../study/Study'
import { modelResult } from './model'
import { networkBudget, noiseFloorOf, pathSourceOf, transmitPowerOf } from './networkModel'
import { planModelOf } from './placement'

const SAMPLED_CELLS = 400

/** The path from the chosen station to a place, and its budget down to the margin. */
export const linkProfileResult = defineResult('linkProfile', {
  inputs(study: Study, to: LatLon) {
    const frame = frameOf(study)
    const lengthM = distanceM(frame.station, to)
    if (lengthM < 1) throw userError('path.tooNear')
    if (lengthM > HORIZON_KM * 1000) throw userError('path.tooFar', { km: HORIZON_KM })
    const { manifest, antenna, planned, name } = study
    const measured = study.packets.lat.length >= FEW_PACKETS
    const budget = measured ? linkBudget(study) : networkBudget(study)
    const level = measured ? study.level : networkLevelOf(study.stations)
    return {
      paths: { ...pathSourceOf(study), buildings: manifest.planning.buildings },
      site: { position: stationVertex(frame), antenna },
      place: new LocalFrame(frame.origin).toLocal(to.lat, to.lon),
      own: measured ? modelResult(study) : null,
      network: measured ? null : planModelOf(study),
      member: planned ? null : name,
      given: {
        powerDbm: transmitPowerOf(study),
        noiseDbm: level === 'snr' ? noiseFloorOf(study) : null,
        sensitivity: budget.sensitivityDbm,
        credits: [
          ...(study.terrain ? (manifest.terrain?.credits ?? []) : []),
          ...manifest.planning.buildingCredits,
        ],
      },
    }
  },
  task({ paths, site, place, own, network, member, given }, progress): LinkProfile {
    const losses = new PathLosses(paths)
    const path = traceLink(paths, losses, site, place)
    const startDb = given.powerDbm - (given.noiseDbm ?? 0)
    const physics = startDb - path.freeSpaceDb - path.diffractionDb
    if (own) {
      const target = { east: Float64Array.of(place[0]), north: Float64Array.of(place[1]) }
      const { rssi, sd } = sharedPredictor(own, progress).predict(target, { sd: true })
      const correctionDb = meanExcessDb(own.cells, losses, site) - startDb
      const level = rssi[0]!
      return {
        ...path,
        ...given,
        calibrated: true,
        level,
        sd: sd![0]!,
        correctionDb,
        shadowingDb: level - physics - correctionDb,
      }
    }
    const { placed, summary } = network!
    const probe = new NetworkProbe(network!, AS_SURVEYED)
    probe.moveTo(...place)
    const index = placed.findIndex((station) => summary.stations[station]!.name === member)
    const { level, sd } = probe.link(index < 0 ? site.position : index, site.antenna)
    const { calibrated, basis } = planBasisOf(network!)
    const doubts = calibrated ? path.doubts : [basis, ...path.doubts]
    return {
      ...path,
      ...given,
      doubts,
      calibrated,
      level,
      sd,
      correctionDb: level - physics,
      shadowingDb: null,
    }
  },
})

/** The mean over a station's cells of their level plus the losses on the way. */
function meanExcessDb({ east, north, rssi }: Cells, losses: PathLosses, site: StationSite): number {
  const ends = losses.endsOf(site)
  const diffractionTo = losses.scene.diffractionFrom(ends)
  return mean(
    thinned([...rssi.keys()], SAMPLED_CELLS).map((cell) => {
      const lengthM = Math.hypot(east[cell]! - site.position[0], north[cell]! - site.position[1])
      return (
        rssi[cell]! + freeSpaceLossDb(lengthM, ends.frequencyMhz) + diffractionTo(east[cell]!, north[cell]!)
      )
    }),
  )
}

/** The profile as a print figure. The libraries that print it are loaded only now. */
export const profileFigureResult = defineResult('profileFigure', {
  title: 'exporting.saving',
  inputs: (study: Study, to: LatLon, format: FigureFormat, settings: FigureSettings) => ({
    profile: linkProfileResult(study, to),
    simulated: study.simulated,
    format,
    settings,
  }),
  task: async ({ profile, simulated, format, settings }) =>
    (await import('../../report/printProfile')).printProfile(profile, simulated, format, settings),
})
