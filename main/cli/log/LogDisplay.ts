import { ignoredRows, overallDelivery, type Alarm, type CaptureState } from '../../../common/bridge/capture'
import { formatNumber } from '../../../common/format'
import { notice, type Notice } from '../../../common/messages/Notice'
import { translate } from '../../../common/messages/translate'
import { clearLine, inform, warn } from '../terminal'

const STATUS_IN_FILE_S = 60
const BELL = '\x07'

/** A device's own faults are printed with its status. */
const isOurs = ({ kind }: Alarm) => kind !== 'radio' && kind !== 'gnss'

/** A running capture on stderr: each alarm as it begins and ends, and one line of status. */
export class LogDisplay {
  private alarms: Alarm[] = []
  private nextStatusS = 10

  show(state: CaptureState): void {
    const alarms = state.alarms.filter(isOurs)
    for (const { kind, loud, title, advice } of alarms) {
      if (
        this.alarms.some(
          (shown) => shown.kind === kind && shown.advice.key === advice.key && shown.loud === loud,
        )
      )
        continue
      clearLine(loud ? BELL : '')
      warn(notice('capture.log.alarm', { title, advice }))
    }
    for (const { kind } of this.alarms) {
      const over = goodNews(kind, state)
      if (!over || alarms.some((alarm) => alarm.kind === kind)) continue
      clearLine()
      inform(over)
    }
    this.alarms = alarms
    this.showStatus(state)
  }

  private showStatus(state: CaptureState): void {
    const { isTTY, columns } = process.stderr
    if (isTTY) {
      process.stderr.write(`${translate(statusOf(state), 'cli').slice(0, (columns || 80) - 1)}\x1b[K\r`)
    } else if (state.elapsedS >= this.nextStatusS) {
      this.nextStatusS = state.elapsedS + STATUS_IN_FILE_S
      inform(statusOf(state))
    }
  }
}

function goodNews(kind: Alarm['kind'], { radio, gnss, place, alarms }: CaptureState): Notice | null {
  if (kind === 'disk') return notice('capture.log.diskBack')
  if (kind === 'noFix' && place) return notice(gnss ? 'capture.log.fixBack' : 'capture.log.positionBack')
  const ofSilence = (each: Alarm['kind']) => each === 'noPackets' || each === 'deviceSilent'
  const over = ofSilence(kind) && !alarms.some((alarm) => ofSilence(alarm.kind))
  return over && radio.state === 'ready' ? notice('capture.log.packetsBack') : null
}

/** With what a mesh or a network adds: its stations, and what was left out. */
function statusOf(state: CaptureState): Notice {
  const ignored = ignoredRows(state.ignored).reduce((sum, { count }) => sum + count, 0)
  const status = receptionOf(state)
  if (state.stations.count + ignored === 0) return status
  return notice('capture.log.statusOfStations', { status, stations: state.stations.count, ignored })
}

/** The counts and the rate are all of the whole survey, so they agree. A silence is told apart from them. */
function receptionOf({ latest, counts, overdue, place }: CaptureState): Notice {
  const fix = fixOf(place)
  if (!latest) return notice('capture.log.waiting', { fix })
  const { received, lost } = counts
  const facts = { rssi: formatNumber(latest.rssi), received, fix }
  const delivery = overallDelivery(counts)
  if (delivery === null) return notice('capture.log.statusUnnumbered', facts)
  const status = notice('capture.log.status', { ...facts, lost, delivery: formatNumber(100 * delivery) })
  return overdue > 0 ? notice('capture.log.statusSilent', { status, seconds: latest.ageS }) : status
}

function fixOf(place: CaptureState['place']): Notice {
  if (!place) return notice('capture.log.noFix')
  return place.hdop === null
    ? notice('capture.log.fix')
    : notice('capture.log.hdop', { hdop: formatNumber(place.hdop, 1) })
}
